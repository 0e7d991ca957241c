// Short critical sections under many locks: ordered nested monitors, ReentrantLocks and a read/write lock.

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

public class LockingBank {
    static final int ACCOUNTS = 1_000;
    static final int BRANCHES = 16;
    static final int OPERATIONS_PER_THREAD = 600_000;

    // Every update commutes with every other, so the final state is independent of the schedule.
    static class Account {
        final int id;
        private final int[] postingsBySize = new int[16];
        private long balance;
        private long seal;

        Account(int id) {
            this.id = id;
        }

        synchronized void post(int amount, int counterparty) {
            balance += amount;
            postingsBySize[32 - Integer.numberOfLeadingZeros(Math.abs(amount))]++;
            seal += scramble(amount * 1_000_003L + counterparty);
        }

        synchronized long digest() {
            return scramble(balance + id) + seal + Arrays.hashCode(postingsBySize);
        }
    }

    static class Branch {
        private final Lock lock = new ReentrantLock();
        private final Map<Integer, Long> feesByAccount = new HashMap<>();

        void charge(Account account, int fee) {
            lock.lock();
            try {
                feesByAccount.merge(account.id, (long) fee, Long::sum);
                account.post(-fee, -1);
            } finally {
                lock.unlock();
            }
        }

        long digest() {
            lock.lock();
            try {
                return feesByAccount.hashCode();
            } finally {
                lock.unlock();
            }
        }
    }

    /** Fee bands. A revision moves value between a band's base and surcharge, and never changes their sum. */
    static class Tariff {
        private final ReadWriteLock lock = new ReentrantReadWriteLock();
        private final int[] base = {1, 2, 3, 5, 8, 13, 21, 34};
        private final int[] surcharge = new int[base.length];

        int fee(int amount) {
            lock.readLock().lock();
            try {
                int fee = 0;
                for (int band = 0; band < base.length && amount > band * 1_000; band++) {
                    fee += base[band] + surcharge[band];
                }
                return fee;
            } finally {
                lock.readLock().unlock();
            }
        }

        void revise(int shift) {
            lock.writeLock().lock();
            try {
                for (int band = 0; band < base.length; band++) {
                    base[band] -= shift;
                    surcharge[band] += shift;
                }
            } finally {
                lock.writeLock().unlock();
            }
        }
    }

    public static void main(String[] args) throws Exception {
        Rounds.time(args, LockingBank::round);
    }

    static long round(ExecutorService pool, int scale) throws Exception {
        Account[] accounts = new Account[ACCOUNTS * scale];
        Arrays.setAll(accounts, Account::new);
        Branch[] branches = new Branch[BRANCHES];
        Arrays.setAll(branches, i -> new Branch());
        Tariff tariff = new Tariff();
        long fees = Rounds.inParallel(pool, teller -> serve(accounts, branches, tariff, teller, scale));
        return fees + Arrays.stream(accounts).mapToLong(Account::digest).sum()
                + Arrays.stream(branches).mapToLong(Branch::digest).sum();
    }

    static long serve(Account[] accounts, Branch[] branches, Tariff tariff, int teller, int scale) {
        SplittableRandom random = new SplittableRandom(teller);
        long fees = 0;
        for (int i = 0; i < OPERATIONS_PER_THREAD * scale; i++) {
            Account payer = accounts[random.nextInt(accounts.length)];
            int amount = 1 + random.nextInt(10_000);
            transfer(payer, accounts[random.nextInt(accounts.length)], amount);
            if (i % 2 == 0) {
                int fee = tariff.fee(amount);
                branches[payer.id % BRANCHES].charge(payer, fee);
                fees += fee;
            }
            if (i % 2_000 == 0) {
                tariff.revise(random.nextInt(-3, 4));
            }
        }
        return fees;
    }

    static void transfer(Account payer, Account payee, int amount) {
        Account first = payer.id < payee.id ? payer : payee;
        Account second = first == payer ? payee : payer;
        synchronized (first) {
            synchronized (second) {
                payer.post(-amount, payee.id);
                payee.post(amount, payer.id);
            }
        }
    }

    static long scramble(long value) {
        for (int i = 0; i < 4; i++) {
            value = (value ^ value >>> 29) * 0x9E3779B97F4A7C15L + i;
        }
        return value;
    }
}
