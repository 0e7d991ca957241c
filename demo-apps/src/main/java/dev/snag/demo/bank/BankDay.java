package dev.snag.demo.bank;

import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;

/** A day at the bank, scheduled so that every run meets the same three bugs. It never ends by itself. */
public final class BankDay {
    private final Ledger ledger = new Ledger();
    private final Account alice = new Account(100_00);
    private final Account bob = new Account(250_00);

    private BankDay() {}

    public static void main(String[] args) throws InterruptedException {
        BankDay day = new BankDay();
        day.depositDuringEnquiry();
        day.chargeFeesThenPayInterest();
        day.transferBothWays();
    }

    private void depositDuringEnquiry() throws InterruptedException {
        System.out.println("09:00 Alice checks her balance while a teller pays in her cheque.");
        Thread teller = new Thread(() -> alice.deposit(20_00), "teller");
        Thread cashMachine = new Thread(alice::balance, "cash-machine");
        runTogether(teller, cashMachine);
    }

    /** The jobs happen not to overlap today, so nothing hangs and no test would fail. */
    private void chargeFeesThenPayInterest() throws InterruptedException {
        System.out.println("12:00 The fee job runs, and the interest job just after it.");
        Semaphore feesCharged = new Semaphore(0);
        Runnable chargeFees = () -> {
            bob.chargeFee(3_00, ledger);
            feesCharged.release();
        };
        Runnable payInterest = () -> {
            feesCharged.acquireUninterruptibly();
            ledger.payInterest(bob, 1_00);
        };
        runTogether(new Thread(chargeFees, "fee-job"), new Thread(payInterest, "interest-job"));
        System.out.println("      Both finish. The bank has made " + ledger.profit() + " cents.");
    }

    private void transferBothWays() throws InterruptedException {
        System.out.println("15:00 Alice and Bob pay each other at the same moment.\n");
        // Stands in for a slow remote call: it lasts until both transfers are under way.
        Runnable fraudCheck = new Phaser(2)::arriveAndAwaitAdvance;
        Thread toBob = new Thread(() -> alice.transferTo(bob, 10_00, fraudCheck), "alice-pays-bob");
        Thread toAlice = new Thread(() -> bob.transferTo(alice, 5_00, fraudCheck), "bob-pays-alice");
        runTogether(toBob, toAlice);
    }

    private static void runTogether(Thread first, Thread second) throws InterruptedException {
        first.start();
        second.start();
        first.join();
        second.join();
    }
}
