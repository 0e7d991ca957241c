// why: Virtual threads deadlock on entering synchronized methods, where no hook runs before the wait.
// jdk: 21
// expect: deadlock threads=left,right
// hangs: yes
import java.util.concurrent.Phaser;

public class VirtualSynchronizedMethods {
    static final Phaser BOTH_HOLDING = new Phaser(2);

    static class Account {
        synchronized void pay(Account other) {
            BOTH_HOLDING.arriveAndAwaitAdvance();
            other.credit();
        }

        synchronized void credit() {}
    }

    public static void main(String[] args) throws Exception {
        Account one = new Account();
        Account other = new Account();
        Thread.ofVirtual().name("left").start(() -> one.pay(other));
        Thread.ofVirtual().name("right").start(() -> other.pay(one)).join();
    }
}
