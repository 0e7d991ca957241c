package trial

import groovy.transform.Memoized
import groovy.transform.Synchronized
import groovy.transform.WithReadLock
import groovy.transform.WithWriteLock
import java.util.concurrent.Callable
import java.util.concurrent.CompletableFuture
import java.util.concurrent.Executors

/** Plain state, which only Groovy's own ways to synchronise protect. Every call is dynamic. */
class Till {
    int sales
    int stock
    int message
    int planted
    volatile boolean posted
    @Lazy volatile List<String> prices = ['tea', 'cake']

    @Synchronized void sell() { sales++ }
    @WithWriteLock void restock() { stock++ }
    @WithReadLock int inStock() { stock }
    @Memoized int square(int n) { n * n }
}

def crowd = { Closure work -> (1..4).collect { Thread.start { 200.times(work) } }*.join() }
def till = new Till()

crowd { till.sell() }
println "synchronized $till.sales"

crowd { till.restock(); till.inStock() }
println "read-write lock $till.stock"

def counts = [:]
crowd { n -> synchronized (counts) { counts[n % 3] = counts.get(n % 3, 0) + till.square(n % 7) + till.prices.size() } }
println "map ${counts.sort()}"

def reader = Thread.start {
    while (!till.posted) Thread.yield()
    println "volatile $till.message"
}
till.message = 7
till.posted = true
reader.join()

def mailbox = []
def waiter = Thread.start { synchronized (mailbox) { while (!mailbox) mailbox.wait(1000) } }
synchronized (mailbox) { mailbox << 'letter'; mailbox.notifyAll() }
waiter.join()

def pool = Executors.newFixedThreadPool(3)
println "pool ${pool.invokeAll((1..20).collect { n -> { -> (1..n).toList() } as Callable })*.get()*.sum().sum()}"
println "stages ${CompletableFuture.supplyAsync({ [1] }, pool).thenApplyAsync({ it << 2 }, pool).join()}"
pool.shutdown()

crowd { till.planted++ }
