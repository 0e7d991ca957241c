// Field reads of a scene shared by all threads, and a flood of short-lived objects, with almost no locking.

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;

public class RayTracer {
    static final int SPHERES = 300;
    static final int WIDTH = 960;
    static final int HEIGHT = 720;
    static final int BOUNCES = 3;

    // Fields are not final, as in much ordinary code, although most are written only once.
    static class Vec {
        double x;
        double y;
        double z;

        Vec(double x, double y, double z) {
            this.x = x;
            this.y = y;
            this.z = z;
        }

        Vec plus(Vec other) {
            return new Vec(x + other.x, y + other.y, z + other.z);
        }

        Vec minus(Vec other) {
            return new Vec(x - other.x, y - other.y, z - other.z);
        }

        Vec times(double factor) {
            return new Vec(x * factor, y * factor, z * factor);
        }

        double dot(Vec other) {
            return x * other.x + y * other.y + z * other.z;
        }

        double length() {
            return Math.sqrt(dot(this));
        }

        Vec unit() {
            return times(1 / length());
        }
    }

    static class Ray {
        Vec origin;
        Vec direction;
        double distance = Double.MAX_VALUE;
        Sphere nearest;

        Ray(Vec origin, Vec direction) {
            this.origin = origin;
            this.direction = direction;
        }
    }

    /** A visible ball or, if it has children, the bound around them. */
    static class Sphere {
        Vec centre;
        double radius;
        Vec colour;
        double shine;
        Sphere left;
        Sphere right;

        void intersect(Ray ray) {
            Vec offset = centre.minus(ray.origin);
            double along = offset.dot(ray.direction);
            double square = along * along - offset.dot(offset) + radius * radius;
            if (square < 0) {
                return;
            }
            double half = Math.sqrt(square);
            if (along + half < 0 || along - half > ray.distance) {
                return;
            }
            if (left != null) {
                left.intersect(ray);
                right.intersect(ray);
            } else if (along - half > 1e-6) {
                ray.distance = along - half;
                ray.nearest = this;
            }
        }
    }

    public static void main(String[] args) throws Exception {
        Rounds.time(args, RayTracer::round);
    }

    static long round(ExecutorService pool, int scale) throws Exception {
        Sphere scene = scene();
        Vec light = new Vec(-0.5, 0.6, -0.7).unit();
        int[][] image = new int[HEIGHT * scale][WIDTH];
        AtomicInteger nextRow = new AtomicInteger();
        Rounds.inParallel(pool, worker -> {
            for (int row = nextRow.getAndIncrement(); row < image.length; row = nextRow.getAndIncrement()) {
                for (int column = 0; column < WIDTH; column++) {
                    Vec direction = new Vec((double) column / WIDTH - 0.5, 0.5 - (double) row / image.length, 1);
                    Vec colour = trace(scene, light, new Ray(new Vec(0, 0, -20), direction.unit()), BOUNCES).times(255);
                    image[row][column] = (int) colour.x << 16 | (int) colour.y << 8 | (int) colour.z;
                }
            }
            return 0;
        });
        return Arrays.deepHashCode(image);
    }

    static Vec trace(Sphere scene, Vec light, Ray ray, int bounces) {
        scene.intersect(ray);
        Sphere ball = ray.nearest;
        if (ball == null) {
            return new Vec(0.4, 0.6, 0.9).times(0.6 + 0.4 * ray.direction.y);
        }
        Vec point = ray.origin.plus(ray.direction.times(ray.distance));
        Vec normal = point.minus(ball.centre).unit();
        Ray shadow = new Ray(point, light);
        scene.intersect(shadow);
        Vec colour = ball.colour.times(shadow.nearest == null ? 0.1 + 0.9 * Math.max(0, normal.dot(light)) : 0.1);
        if (bounces == 0) {
            return colour;
        }
        Ray mirrored = new Ray(point, ray.direction.minus(normal.times(2 * normal.dot(ray.direction))));
        return colour.times(1 - ball.shine).plus(trace(scene, light, mirrored, bounces - 1).times(ball.shine));
    }

    static Sphere scene() {
        SplittableRandom random = new SplittableRandom(1);
        Sphere[] balls = new Sphere[SPHERES];
        for (int i = 0; i < balls.length; i++) {
            Sphere ball = new Sphere();
            ball.centre = new Vec(random.nextDouble(-10, 10), random.nextDouble(-10, 10), random.nextDouble(0, 4));
            ball.radius = random.nextDouble(0.3, 0.8);
            ball.colour = new Vec(random.nextDouble(), random.nextDouble(), random.nextDouble());
            ball.shine = random.nextDouble(0.1, 0.7);
            balls[i] = ball;
        }
        return enclose(balls, 0, balls.length, true);
    }

    static Sphere enclose(Sphere[] balls, int from, int to, boolean splitOnX) {
        if (to - from == 1) {
            return balls[from];
        }
        Arrays.sort(balls, from, to, Comparator.comparingDouble(ball -> splitOnX ? ball.centre.x : ball.centre.y));
        Sphere bound = new Sphere();
        bound.left = enclose(balls, from, (from + to) / 2, !splitOnX);
        bound.right = enclose(balls, (from + to) / 2, to, !splitOnX);
        bound.centre = bound.left.centre.plus(bound.right.centre).times(0.5);
        for (int i = from; i < to; i++) {
            bound.radius = Math.max(bound.radius, balls[i].centre.minus(bound.centre).length() + balls[i].radius);
        }
        return bound;
    }
}
