import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Asks for a lock that it can never get, which {@code onDeadlock=throw} refuses. */
public class Refused {
    static final ReentrantReadWriteLock TABLE = new ReentrantReadWriteLock();

    public static void main(String[] args) {
        TABLE.readLock().lock();
        TABLE.writeLock().lock();
    }
}
