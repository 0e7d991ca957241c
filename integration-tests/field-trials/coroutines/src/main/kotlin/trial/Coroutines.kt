package trial

import java.util.concurrent.CyclicBarrier
import kotlinx.coroutines.*
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.flow.*
import kotlinx.coroutines.selects.select
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.Semaphore
import kotlinx.coroutines.sync.withLock
import kotlinx.coroutines.sync.withPermit

/** Plain mutable state, which only the library's own hand-offs protect. */
class Box(var value: Int = 0)

/** The race that the trial must find. */
private var planted = 0

fun main() = runBlocking(Dispatchers.Default) {
    println("mutex ${underMutex()}")
    println("semaphore ${underSemaphore()}")
    println("confined ${confined()}")
    println("dispatchers ${acrossDispatchers()}")
    for (capacity in listOf(Channel.RENDEZVOUS, 4, Channel.UNLIMITED)) {
        println("channel ${throughChannel(capacity)}")
    }
    println("select ${selecting()}")
    println("flow ${flowing()}")
    println("state ${sharingState()}")
    println("cancelled ${cancelling()}")
    race()
}

private suspend fun crowd(step: suspend (Box) -> Unit): Int {
    val box = Box()
    coroutineScope { repeat(50) { launch { repeat(100) { step(box) } } } }
    return box.value
}

private suspend fun underMutex(): Int {
    val mutex = Mutex()
    return crowd { box -> mutex.withLock { box.value++; yield() } }
}

private suspend fun underSemaphore(): Int {
    val semaphore = Semaphore(1)
    return crowd { box -> semaphore.withPermit { box.value++ } }
}

private suspend fun confined(): Int {
    val oneAtATime = Dispatchers.IO.limitedParallelism(1)
    return crowd { box -> withContext(oneAtATime) { box.value++ } }
}

private suspend fun acrossDispatchers(): Int = coroutineScope {
    List(100) {
        async {
            val box = Box()
            repeat(10) {
                withContext(Dispatchers.IO) { box.value++ }
                delay(1)
                box.value++
            }
            box
        }
    }.awaitAll().sumOf { it.value }
}

private suspend fun throughChannel(capacity: Int): Int = coroutineScope {
    val channel = Channel<Box>(capacity)
    val senders = List(4) { launch { repeat(1000) { n -> channel.send(Box().apply { yield(); value = n }) } } }
    val sums = List(4) { async { channel.receiveAsFlow().fold(0) { sum, box -> sum + box.value++ } } }
    senders.joinAll()
    channel.close()
    sums.awaitAll().sum()
}

private suspend fun selecting(): Int = coroutineScope {
    val channels = List(3) { Channel<Box>() }
    channels.forEach { channel -> launch { repeat(500) { n -> channel.send(Box(n)) } } }
    (1..1500).sumOf { select<Int> { channels.forEach { channel -> channel.onReceive { it.value++ } } } }
}

private suspend fun flowing(): Int =
    (1..2000).asFlow().map { Box(it) }.flowOn(Dispatchers.IO).onEach { it.value++ }.buffer().fold(0) { sum, box -> sum + box.value }

private suspend fun sharingState(): Int = coroutineScope {
    val state = MutableStateFlow(Box())
    repeat(4) { launch { repeat(500) { state.update { Box(it.value + 1) } } } }
    List(3) { async { state.first { it.value == 2000 }.value } }.awaitAll().sum()
}

private suspend fun cancelling(): Int = coroutineScope {
    val boxes = List(200) { Box() }
    val jobs = boxes.map { box ->
        launch(start = CoroutineStart.UNDISPATCHED) {
            try {
                withTimeoutOrNull(2) { awaitCancellation() }
                awaitCancellation()
            } finally {
                box.value++
            }
        }
    }
    jobs.forEach { it.cancelAndJoin() }
    boxes.sumOf { it.value }
}

/** The barriers keep both on threads of their own, so that the scheduler cannot happen to order them. */
private suspend fun race() = coroutineScope {
    val before = CyclicBarrier(2)
    val after = CyclicBarrier(2)
    repeat(2) {
        launch(Dispatchers.IO) {
            before.await()
            repeat(1000) { planted++ }
            after.await()
        }
    }
}
