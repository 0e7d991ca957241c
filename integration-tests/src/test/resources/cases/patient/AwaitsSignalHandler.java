// why: Main waits for the program's own signal handler. A shell that it has left behind sends the signal to this JVM.
// expect: none
// allow: stall
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.CountDownLatch;

public class AwaitsSignalHandler {
    public static void main(String[] args) throws Exception {
        CountDownLatch reload = new CountDownLatch(1);
        Class<?> signal = Class.forName("sun.misc.Signal"), handler = Class.forName("sun.misc.SignalHandler");
        Object countDown = MethodHandleProxies.asInterfaceInstance(handler, MethodHandles.dropArguments(
                MethodHandles.lookup().bind(reload, "countDown", MethodType.methodType(void.class)), 0, signal));
        signal.getMethod("handle", signal, handler).invoke(null, signal.getConstructor(String.class).newInstance("WINCH"), countDown);
        new ProcessBuilder("sh", "-c", "(sleep 6; kill -WINCH " + ProcessHandle.current().pid() + ") >/dev/null 2>&1 &").start().waitFor();
        reload.await();
        System.out.println("done");
    }
}
