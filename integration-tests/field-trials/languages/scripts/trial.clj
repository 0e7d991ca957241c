(ns trial)

(defprotocol Counting (bump [this]) (total [this]))

;; Plain state, which only Clojure's own hand-offs protect.
(deftype Box [^:unsynchronized-mutable ^long value]
  Counting
  (bump [this] (set! value (inc value)) this)
  (total [_] value))

(deftype Racy [^:unsynchronized-mutable ^long planted]
  Counting
  (bump [this] (set! planted (inc planted)) this)
  (total [_] planted))

(defn crowd [work]
  (run! deref (mapv (fn [_] (future (dotimes [n 200] (work n)))) (range 4))))

(let [box (Box. 0)]
  (crowd (fn [_] (locking box (bump box))))
  (println "locking" (total box)))

(let [counts (atom {})]
  (crowd (fn [n] (swap! counts update (mod n 20) (fnil inc 0))))
  (println "atom" (reduce + (vals @counts))))

(let [from (ref 800) to (ref [])]
  (crowd (fn [n] (dosync (alter from dec) (alter to conj n))))
  (println "refs" @from (count @to)))

(let [keeper (agent (Box. 0))]
  (crowd (fn [_] (send keeper bump)))
  (await keeper)
  (println "agent" (total @keeper)))

(let [promised (promise) delayed (delay (bump (Box. 1)))]
  (future (deliver promised (bump (Box. 0))))
  (crowd (fn [_] (total @delayed)))
  (println "promise and delay" (total @promised) (total @delayed)))

(let [squares (map #(* % %) (range 500))]
  (println "lazy" (reduce + (pmap (fn [n] (reduce + (take n squares))) (range 100)))))

(defrecord Point [x y])
(defmulti size class)
(defmethod size Point [point] (:x point))
(defmethod size :default [other] (count other))
(def ^:dynamic *scale* 1)

(let [shapes [(->Point 1 2) [1 2] #{:a} {:x 1} '(1 2 3) (range 4) "text"]
      sizes (atom #{})]
  (binding [*scale* 2]
    (crowd (fn [n] (let [shape (shapes (mod n 7))]
                     (swap! sizes conj [(* *scale* (size shape)) (:x shape) (str :shape 'n) (.hashCode shape) shape])))))
  (println "dispatch" (count @sizes)))

(let [racy (Racy. 0)]
  (crowd (fn [_] (bump racy) (Thread/sleep 1))))

(shutdown-agents)
