// Programs in which Snag must find nothing. Their expectations are model-labelled.
package correct

import kotlin.concurrent.thread
import kotlinx.coroutines.*
import kotlinx.coroutines.flow.*
import kotlinx.coroutines.selects.select
import kotlinx.coroutines.sync.*

class Pair {
    val a = Mutex()
    val b = Mutex()
    val gate = Mutex()
    val left = Any()
    val right = Any()
    var count = 0

    suspend fun ab() = a.withLock { yield(); b.withLock { count++ } }
    suspend fun ba() = b.withLock { yield(); a.withLock { count++ } }
    fun leftRight() = synchronized(left) { synchronized(right) { count++ } }
    fun rightLeft() = synchronized(right) { synchronized(left) { count++ } }
}

fun program(dispatcher: CoroutineDispatcher?, body: suspend Pair.(CoroutineScope) -> Unit) {
    if (dispatcher == null) runBlocking { Pair().body(this) } else runBlocking(dispatcher) { Pair().body(this) }
}

fun ordered(on: CoroutineDispatcher?) {
    program(on) { ab(); withContext(Dispatchers.IO) { ba() } }
    program(on) { it.launch { ab() }.join(); it.launch { ba() } }
    program(on) { ab(); it.launch { it.launch { ba() } } }
    program(on) { it.async { launch { ab() } }.await(); ba() }
    program(on) { coroutineScope { launch { ab() } }; it.launch { ba() } }
    program(on) { withContext(Dispatchers.IO) { repeat(3) { launch { ab() } } }; ba() }
    program(on) { scope -> List(3) { scope.async { ab() } }.awaitAll(); ba() }
    program(on) { val first = it.async { ab() }; select<Int> { first.onAwait { count -> count } }; ba() }
    program(on) { val late = it.launch(start = CoroutineStart.LAZY) { ba() }; ab(); late.start() }
    program(on) { val job = Job(); CoroutineScope(job).launch { ab() }; job.complete(); job.join(); ba() }
    program(on) { flow { ab(); emit(1) }.collect { ba() } }
    program(on) { ab(); thread { runBlocking { ba() } }.join(); ab() }
    val pair = Pair()
    runBlocking { launch(Dispatchers.Default) { pair.ab() } }
    runBlocking { pair.ba() }
    thread { runBlocking { pair.ab() } }.join()
}

fun guarded(on: CoroutineDispatcher?) {
    program(on) {
        it.launch { gate.withLock { withContext(Dispatchers.IO) { ab() } } }
        it.launch { gate.withLock { coroutineScope { ba() } } }
    }
    program(on) {
        it.launch { gate.withLock { flow { emit(1) }.collect { ab() } } }
        it.launch { gate.withLock { runBlocking(Dispatchers.IO) { ba() } } }
    }
    program(on) {
        it.launch(Dispatchers.IO) { gate.withLock { leftRight() } }
        it.launch { gate.withLock { rightLeft() } }
    }
    program(on) {
        it.launch { ab() }
        it.launch { b.withLock { if (a.tryLock()) a.unlock() } }
    }
    program(on) {
        it.launch { ab() }
        it.launch { b.withLock { withTimeoutOrNull(50) { a.withLock {} } } }
    }
    program(on) { scope -> repeat(500) { scope.launch { repeat(4) { ab() } } } }
}

fun waits(on: CoroutineDispatcher?) {
    program(on) { a.withLock { check(withTimeoutOrNull(1_000) { a.lock() } == null) } }
    program(on) {
        a.lock("owner")
        check(runCatching { a.lock("owner") }.isFailure)
        a.unlock("owner")
    }
    program(on) { a.lock(); it.launch { delay(1_000); a.unlock() }; a.lock() }
    program(on) {
        val signal = Mutex(locked = true)
        it.launch { repeat(2) { delay(700); signal.unlock() } }
        repeat(2) { signal.lock() }
    }
    program(on) {
        val waiter = a.withLock { it.launch { a.withLock {} }.also { delay(700); it.cancelAndJoin() } }
        check(waiter.isCancelled)
    }
    program(on) {
        withTimeoutOrNull(1_000) {
            val bothHold = CompletableDeferred<Unit>()
            launch { a.withLock { bothHold.await(); b.withLock { awaitCancellation() } } }
            launch { b.withLock { bothHold.complete(Unit); a.withLock { awaitCancellation() } } }
        }
    }
}

suspend fun depth(levels: Int): Int = if (levels == 0) 0 else { yield(); 1 + depth(levels - 1) }

fun main() {
    for (dispatcher in listOf(null, Dispatchers.Default, Dispatchers.Unconfined)) {
        ordered(dispatcher)
        guarded(dispatcher)
    }
    // Coroutines on one thread cannot deadlock on monitors.
    program(null) {
        it.launch { a.withLock { leftRight() } }
        it.launch { b.withLock { rightLeft() } }
    }
    program(null) { a.withLock { check(depth(2_000) + sequence { yield(1) }.sum() == 2_001) } }
    listOf(null, Dispatchers.Default).map { thread { waits(it) } }.forEach { it.join() }
    println("done")
}
