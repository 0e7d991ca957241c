// Races and inversions that this run gets through. Their expectations are model-labelled.
package buggy

import java.util.concurrent.atomic.AtomicInteger
import kotlin.concurrent.thread
import kotlinx.coroutines.*
import kotlinx.coroutines.sync.*

class Till {
    private val mutex = Mutex()
    private val turns = AtomicInteger()
    private var moved = 0
    private var beside = 0

    /** One side holds the Mutex, on another thread than it took it on. */
    fun raceAfterMove() = runBlocking {
        thread { moved++; turns.setOpaque(1) }
        mutex.withLock { withContext(Dispatchers.IO) { awaitTurn(); moved++ } }
    }

    /** Neither side holds it, although a coroutine on the same thread does. */
    fun raceBesideHolder() = runBlocking {
        thread { beside++; turns.setOpaque(1) }
        mutex.withLock { launch(start = CoroutineStart.UNDISPATCHED) { awaitTurn(); beside++ } }
    }

    /** Orders nothing. */
    private fun awaitTurn() {
        while (turns.getOpaque() == 0) Thread.sleep(10)
    }
}

class OneThread {
    private val a = Mutex()
    private val b = Mutex()

    fun invert() = runBlocking {
        launch(CoroutineName("forwards")) { a.withLock { b.withLock {} } }
        launch(CoroutineName("backwards")) { b.withLock { a.withLock {} } }
    }
}

class Scoped {
    private val a = Mutex()
    private val b = Mutex()

    fun invert() = runBlocking(Dispatchers.Default) {
        val turn = CompletableDeferred<Unit>()
        launch { turn.await(); b.withLock { coroutineScope { a.withLock {} } } }
        a.lock(this)
        withContext(Dispatchers.IO) { b.lock(); b.unlock() }
        a.unlock(this)
        turn.complete(Unit)
    }
}

class Mixed {
    private val mutex = Mutex()
    private val monitor = Any()

    fun invert() {
        val first = CoroutineScope(Dispatchers.Default).launch { mutex.withLock { synchronized(monitor) {} } }
        while (!first.isCompleted) Thread.sleep(10)
        synchronized(monitor) { runBlocking { mutex.withLock {} } }
    }
}

fun main() {
    Till().raceAfterMove()
    Till().raceBesideHolder()
    OneThread().invert()
    Scoped().invert()
    Mixed().invert()
}
