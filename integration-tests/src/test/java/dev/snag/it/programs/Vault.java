package dev.snag.it.programs;

import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.concurrent.Phaser;
import java.util.stream.Stream;

/**
 * Prints its own shape, which has no declared {@code serialVersionUID}. Given an argument, it instead closes a cycle of
 * synchronized methods and prints the class of what is thrown.
 */
public final class Vault implements Serializable {
    int moves;

    public static void main(String[] args) throws InterruptedException {
        if (args.length == 0) {
            printShape();
        } else {
            Vault north = new Vault();
            Vault south = new Vault();
            Phaser holding = new Phaser(2);
            Threads.together(
                    "left", () -> attempt(north, south, holding), "right", () -> attempt(south, north, holding));
        }
    }

    public synchronized void send(Vault to, Phaser holding) {
        holding.arriveAndAwaitAdvance();
        to.receive();
    }

    public synchronized void receive() {
        moves++;
    }

    static synchronized void printShape() {
        System.out.println(ObjectStreamClass.lookup(Vault.class).getSerialVersionUID());
        Stream.of(Vault.class.getDeclaredMethods())
                .map(Vault::describe)
                .sorted()
                .forEach(System.out::println);
    }

    private static String describe(Method method) {
        return Modifier.toString(method.getModifiers()) + " " + method.getName();
    }

    private static void attempt(Vault from, Vault to, Phaser holding) {
        try {
            from.send(to, holding);
        } catch (RuntimeException refusal) {
            System.out.println(refusal.getClass().getName());
            System.out.println(refusal.getMessage());
        }
    }
}
