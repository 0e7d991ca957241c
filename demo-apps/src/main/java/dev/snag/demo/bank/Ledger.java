package dev.snag.demo.bank;

/** The bank's own income and costs. */
final class Ledger {
    private long profit;

    synchronized void book(long cents) {
        profit += cents;
    }

    /** Half of the inversion: the ledger first, then the account. {@link Account#chargeFee} has the other half. */
    synchronized void payInterest(Account account, long cents) {
        account.deposit(cents);
        book(-cents);
    }

    synchronized long profit() {
        return profit;
    }
}
