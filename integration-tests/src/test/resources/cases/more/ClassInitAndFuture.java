// why: A static initialiser waits for a pool's task whose lambda body is in the class being initialised.
// expect: deadlock threads=main,loader
// hangs: yes
import java.util.concurrent.CompletableFuture;

public class ClassInitAndFuture {
    static class Table {
        static final String NAME = CompletableFuture.supplyAsync(() -> "squares", task -> new Thread(task, "loader").start()).join();
    }

    public static void main(String[] args) {
        System.out.println(Table.NAME);
    }
}
