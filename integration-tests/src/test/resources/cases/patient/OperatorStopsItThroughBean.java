// why: Main waits until an operator attaches and calls its MBean.
// expect: none
// jvm: -Djava.rmi.server.hostname=127.0.0.1

import com.sun.tools.attach.VirtualMachine;
import java.lang.management.ManagementFactory;
import java.util.concurrent.CountDownLatch;
import javax.management.ObjectName;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;

public class OperatorStopsItThroughBean {
    public interface SwitchMBean {
        void stop();
    }

    public static class Switch implements SwitchMBean {
        final CountDownLatch stopped = new CountDownLatch(1);

        @Override
        public void stop() {
            stopped.countDown();
        }
    }

    public static void main(String[] args) throws Exception {
        ObjectName name = new ObjectName("shop:type=Switch");
        if (args.length > 0) {
            String address = VirtualMachine.attach(args[0]).startLocalManagementAgent();
            try (var connector = JMXConnectorFactory.connect(new JMXServiceURL(address))) {
                connector.getMBeanServerConnection().invoke(name, "stop", null, null);
            }
            return;
        }
        Switch control = new Switch();
        ManagementFactory.getPlatformMBeanServer().registerMBean(control, name);
        String operator = System.getProperty("java.home") + "/bin/java -cp " + System.getProperty("java.class.path")
                + " OperatorStopsItThroughBean " + ProcessHandle.current().pid();
        new ProcessBuilder("sh", "-c", "(sleep 4; " + operator + ") >/dev/null 2>&1 &").start().waitFor();
        control.stopped.await();
        System.out.println("done");
    }
}
