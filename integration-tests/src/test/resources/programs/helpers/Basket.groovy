/** Each closure races on an object of its own, through a helper of Groovy's. */
class Basket {
    static void main(String[] args) {
        def items = new ArrayList()
        Unordered.twice { items << 1 }
        def prices = new HashMap()
        Unordered.twice { prices[new Object()] = 1 }
        def settings = new TreeMap()
        Unordered.twice { settings.colour = 'red' }
        def text = new StringBuilder()
        Unordered.twice { text << 'x' }
        def queue = new LinkedList([1, 2, 3, 4])
        Unordered.twice { queue.removeAll { it == queue.size() } }
    }
}
