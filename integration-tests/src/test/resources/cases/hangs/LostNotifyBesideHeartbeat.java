// why: A pool forgets to notify when it discards a broken item, so a borrower waits for ever while main joins it. A heartbeat that has nothing to do with the pool must not hide that.
// expect: stall|deadlock threads=borrower mentions=borrow
// allow: stall|deadlock
// hangs: yes
// options: stallSeconds=1
// long: yes

public class LostNotifyBesideHeartbeat {
    int active;

    public static void main(String[] args) throws Exception {
        Thread heartbeat = new Thread(() -> {
            while (true) {
                pause(200);
            }
        }, "heartbeat");
        heartbeat.setDaemon(true);
        heartbeat.start();

        LostNotifyBesideHeartbeat pool = new LostNotifyBesideHeartbeat();
        Thread holder = new Thread(() -> {
            pool.borrow();
            pool.giveBack();
            pool.borrow();
            pause(1500);
            pool.discard();
        }, "holder");
        Thread borrower = new Thread(() -> {
            pause(700);
            pool.borrow();
        }, "borrower");
        holder.start();
        borrower.start();
        holder.join();
        borrower.join();
    }

    synchronized void borrow() {
        try {
            while (active == 1) {
                wait();
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
        active++;
    }

    synchronized void giveBack() {
        active--;
        notifyAll();
    }

    synchronized void discard() {
        active--;
    }

    static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
