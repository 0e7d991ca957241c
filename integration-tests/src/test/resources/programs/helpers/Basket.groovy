/** Each closure races on an object of its own, through a helper of Groovy's. */
class Basket {
    static void main(String[] args) {
        def items = new ArrayList()
        Unordered.twice { items << 1 }
        def prices = new HashMap()
        Unordered.twice { prices[new Object()] = 1 }
        def settings = new TreeMap()
        Unordered.twice { settings.colour = 'red' }
        def labels = new HashSet()
        Unordered.twice { labels.addAll([new Object()] as Object[]) }
        def queue = new LinkedList([1, 2, 3, 4])
        Unordered.twice {
            int seen = 0
            queue.removeAll { seen++ == 0 }
        }
        def orders = new ArrayDeque()
        Unordered.twice { orders.add(1) }
    }
}
