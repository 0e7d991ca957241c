// Deadlocks. Their expectations are model-labelled.
package hung

import kotlin.concurrent.thread
import kotlinx.coroutines.*
import kotlinx.coroutines.sync.*

class Ring {
    private val a = Mutex()
    private val b = Mutex()

    fun hang() = runBlocking {
        launch(CoroutineName("payer")) { pay() }
        launch(CoroutineName("payee")) { b.withLock { yield(); withContext(Dispatchers.IO) { a.withLock {} } } }
        launch(CoroutineName("auditor")) { a.withLock {} }
    }

    private suspend fun pay() {
        a.withLock {
            yield()
            b.withLock {}
        }
    }
}

class Again {
    private val mutex = Mutex()

    fun hang() = runBlocking(Dispatchers.Default) { mutex.withLock { coroutineScope { mutex.withLock {} } } }
}

class Child {
    private val mutex = Mutex()

    fun hang() = runBlocking { mutex.withLock { coroutineScope { repeat(3) { launch { mutex.withLock {} } } } } }
}

class Awaited {
    private val mutex = Mutex()

    fun hang() = runBlocking { mutex.withLock { async { mutex.withLock {} }.await() } }
}

class Blocked {
    private val mutex = Mutex()

    fun hang() = runBlocking { mutex.withLock { runBlocking { mutex.withLock {} } } }
}

/** It looks like a deadlock until its input ends. */
fun cancelled() = runBlocking {
    val mutex = Mutex()
    val twice = launch { mutex.withLock { mutex.withLock {} } }
    withContext(Dispatchers.IO) { System.`in`.read() }
    twice.cancel()
}

fun main(arguments: Array<String>) {
    when (arguments[0]) {
        "cancelled" -> cancelled()
        "ring" -> Ring().hang()
        else -> {
            thread { Again().hang() }
            thread { Child().hang() }
            thread { Awaited().hang() }
            thread { Blocked().hang() }
            Ring().hang()
        }
    }
}
