// why: Main has returned, so the JVM waits for these threads to end. Nobody will send them anything more, and a daemon's
// why: heartbeat changes nothing about that. An idle pool is no finding.
// options: stallSeconds=1
// hangs: yes
// expect: stall threads=notified-once mentions=signaller
// expect: stall threads=lacks-last-message mentions=filler
// expect: stall threads=unparked-once mentions=signaller

import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;

public class MainHasReturned {
    public static void main(String[] args) throws Exception {
        new Timer("heartbeat", true).schedule(new TimerTask() {
            @Override
            public void run() {}
        }, 0, 50);
        Executors.newFixedThreadPool(1).execute(() -> {});
        Object door = new Object();
        forever("notified-once", () -> {
            synchronized (door) {
                door.wait();
            }
            return null;
        });
        Thread parked = forever("unparked-once", () -> {
            LockSupport.park();
            return null;
        });
        BlockingQueue<String> mail = new LinkedBlockingQueue<>();
        forever("lacks-last-message", mail::take);
        synchronized (door) {
            door.notifyAll();
        }
        mail.add("first");
        LockSupport.unpark(parked);
    }

    static Thread forever(String name, Callable<?> step) {
        Thread thread = new Thread(() -> {
            try {
                while (true) {
                    step.call();
                }
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }, name);
        thread.start();
        return thread;
    }
}
