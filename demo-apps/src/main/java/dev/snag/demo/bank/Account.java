package dev.snag.demo.bank;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A balance in cents, meant to be guarded by {@link #lock}. */
final class Account {
    private final Lock lock = new ReentrantLock();
    private long balance;

    Account(long openingBalance) {
        balance = openingBalance;
    }

    void deposit(long cents) {
        lock.lock();
        try {
            balance += cents;
        } finally {
            lock.unlock();
        }
    }

    /** The data race: this read does not take the lock. */
    long balance() {
        return balance;
    }

    /** Half of the inversion: the account first, then the ledger. {@link Ledger#payInterest} has the other half. */
    void chargeFee(long cents, Ledger ledger) {
        lock.lock();
        try {
            balance -= cents;
            ledger.book(cents);
        } finally {
            lock.unlock();
        }
    }

    /** The deadlock: two opposite transfers each lock their own account, then want the other's. */
    void transferTo(Account payee, long cents, Runnable fraudCheck) {
        lock.lock();
        try {
            fraudCheck.run();
            payee.deposit(cents);
            balance -= cents;
        } finally {
            lock.unlock();
        }
    }
}
