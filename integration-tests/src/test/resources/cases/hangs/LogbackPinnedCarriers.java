// why: https://github.com/qos-ch/logback/issues/786: on JDK 21, virtual threads that log inside synchronized pin every carrier, so the unmounted thread that is next for the appender's lock never runs.
// needs: ch.qos.logback:logback-classic:1.5.6
// jdk: 21
// until: 23
// jvm: -Djdk.virtualThreadScheduler.parallelism=2
// allow: deadlock|stall
// hangs: yes
// expect: deadlock threads=plain-request,pinned-request-1,pinned-request-2
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.EchoEncoder;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.slf4j.LoggerFactory;

public class LogbackPinnedCarriers {
    static final CountDownLatch WRITING = new CountDownLatch(1);
    static final CountDownLatch DISK_READY = new CountDownLatch(1);

    static class SlowDisk extends OutputStream {
        @Override
        public void write(int value) {
            WRITING.countDown();
            try {
                DISK_READY.await();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    public static void main(String[] args) throws Exception {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        OutputStreamAppender<ILoggingEvent> appender = new OutputStreamAppender<>();
        appender.setContext(context);
        appender.setEncoder(new EchoEncoder<>());
        appender.setOutputStream(new SlowDisk());
        appender.start();
        Logger log = context.getLogger("shop");
        log.setAdditive(false);
        log.addAppender(appender);

        List<Thread> threads = new ArrayList<>();
        threads.add(Thread.ofPlatform().name("housekeeper").start(() -> log.info("tidying")));
        WRITING.await();
        threads.add(queued(Thread.ofVirtual().name("plain-request").start(() -> log.info("browsing"))));
        for (int i = 1; i <= 2; i++) {
            Object basket = new Object();
            threads.add(queued(Thread.ofVirtual().name("pinned-request-" + i).start(() -> {
                synchronized (basket) {
                    log.info("paying");
                }
            })));
        }
        DISK_READY.countDown();
        for (Thread thread : threads) {
            thread.join();
        }
        System.out.println("done");
    }

    static Thread queued(Thread thread) throws InterruptedException {
        do {
            Thread.sleep(200);
        } while (thread.getState() != Thread.State.WAITING);
        return thread;
    }
}
