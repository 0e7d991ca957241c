// why: Main joins a pool's idle worker, whose keep-alive will end it.
// expect: none

import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

public class MainJoinsRetiringWorker {
    public static void main(String[] args) throws Exception {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(0, 1, 4, TimeUnit.SECONDS, new SynchronousQueue<>());
        pool.submit(Thread::currentThread).get().join();
        System.out.println("done");
    }
}
