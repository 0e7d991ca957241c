import scala.collection.concurrent.TrieMap
import scala.collection.mutable
import scala.concurrent.ExecutionContext.Implicits.global
import scala.concurrent.duration.Duration
import scala.concurrent.{Await, Future, Promise}

/** Plain state, which only Scala's own hand-offs protect. */
class Box(var value: Int = 0) {
  lazy val doubled: mutable.Buffer[Int] = mutable.Buffer(value, value)
  var planted = 0
}

object Defaults {
  val box = new Box(3)
}

object Trial {
  def result[A](future: Future[A]): A = Await.result(future, Duration.Inf)

  def crowd(work: Int => Unit): Unit = {
    val threads = List.fill(4)(new Thread(() => (0 until 200).foreach(work)))
    threads.foreach(_.start())
    threads.foreach(_.join())
  }

  def main(args: Array[String]): Unit = {
    val box = new Box
    crowd(_ => box.synchronized(box.value += Defaults.box.value))
    println(s"synchronized ${box.value}")

    crowd(_ => box.doubled.sum)
    println(s"lazy ${box.doubled}")

    val boxes = TrieMap.empty[Int, Box]
    crowd(n => boxes.getOrElseUpdate(n % 50, new Box(n % 50)).value)
    println(s"trie ${boxes.values.map(_.value).sum}")

    val stages = (1 to 50).map(n => Future(new Box(n)).map { each => each.value += 1; each })
    println(s"futures ${result(Future.sequence(stages)).map(_.value).sum}")

    val promised = Promise[Box]()
    Future { box.value = 1; promised.success(box) }
    println(s"promise ${result(promised.future).value}")

    val squares = LazyList.from(0).map(n => n * n)
    crowd(n => squares(n))
    println(s"lazy list ${squares.take(200).sum}")

    crowd(_ => box.planted += 1)
  }
}
