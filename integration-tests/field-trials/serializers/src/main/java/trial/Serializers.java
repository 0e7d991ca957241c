package trial;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import com.esotericsoftware.kryo.util.Pool;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Prints what each serializer makes of a rewritten class, when it is set to look at as many fields as it can. */
public final class Serializers {
    private static final int THREADS = 4;
    private static final int ROUND_TRIPS = 200;

    /** The race that the trial must find. */
    private static int planted;

    private interface Step<A, B> {
        B apply(A value) throws Exception;
    }

    private record Format(String name, Step<Order, byte[]> writer, Step<byte[], Order> reader) {}

    public static void main(String[] args) throws Exception {
        for (Format format : List.of(java(), jackson(), gson(), kryo())) {
            // The threads come first, so that they fill the serializer's caches.
            CyclicBarrier start = new CyclicBarrier(THREADS);
            List<Future<Integer>> digests = new ArrayList<>();
            for (int i = 0; i < THREADS; i++) {
                FutureTask<Integer> task = new FutureTask<>(() -> roundTrips(format, start));
                digests.add(task);
                new Thread(task).start();
            }
            for (Future<Integer> digest : digests) {
                System.out.println(format.name() + " " + digest.get());
            }
            System.out.println(HexFormat.of().formatHex(format.writer().apply(Order.numbered(7))));
        }
    }

    private static int roundTrips(Format format, CyclicBarrier start) throws Exception {
        start.await();
        int digest = 0;
        for (int number = 0; number < ROUND_TRIPS; number++) {
            planted++;
            Order copy = format.reader().apply(format.writer().apply(Order.numbered(number)));
            copy.add(new Order.Line("milk", 1));
            digest = 31 * digest + copy.toString().hashCode();
        }
        return digest;
    }

    private static Format java() {
        return new Format(
                "java",
                order -> {
                    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                        out.writeObject(order);
                    }
                    return bytes.toByteArray();
                },
                bytes -> (Order) new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject());
    }

    private static Format jackson() {
        ObjectMapper mapper = new ObjectMapper().setVisibility(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.ANY);
        return new Format("jackson", mapper::writeValueAsBytes, bytes -> mapper.readValue(bytes, Order.class));
    }

    private static Format gson() {
        Gson gson =
                new GsonBuilder().excludeFieldsWithModifiers(Modifier.STATIC).create();
        return new Format(
                "gson",
                order -> gson.toJson(order).getBytes(UTF_8),
                bytes -> gson.fromJson(new String(bytes, UTF_8), Order.class));
    }

    private static Format kryo() {
        Pool<Kryo> pool = new Pool<>(true, false) {
            @Override
            protected Kryo create() {
                Kryo kryo = new Kryo();
                kryo.setRegistrationRequired(false);
                FieldSerializer.FieldSerializerConfig everyField = new FieldSerializer.FieldSerializerConfig();
                everyField.setIgnoreSyntheticFields(false);
                everyField.setSerializeTransient(true);
                kryo.register(Order.class, new FieldSerializer<Order>(kryo, Order.class, everyField));
                return kryo;
            }
        };
        return new Format(
                "kryo",
                order -> {
                    Kryo kryo = pool.obtain();
                    Output out = new Output(64, -1);
                    kryo.writeObject(out, kryo.copy(order));
                    pool.free(kryo);
                    return out.toBytes();
                },
                bytes -> {
                    Kryo kryo = pool.obtain();
                    Order order = kryo.readObject(new Input(bytes), Order.class);
                    pool.free(kryo);
                    return order;
                });
    }
}
