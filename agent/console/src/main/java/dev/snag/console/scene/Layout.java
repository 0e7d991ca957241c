package dev.snag.console.scene;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jgrapht.Graph;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.alg.drawing.model.Point2D;
import org.jgrapht.graph.AsUndirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.DepthFirstIterator;

/**
 * Places one card's nodes with JGraphT's force-directed layout (Fruchterman and Reingold, 1991). They start on a circle in
 * depth-first order, so a cycle stays a ring, and nothing is random: the same graph always gives the same picture.
 */
final class Layout {
    private static final double FIELD = 1_000;
    private static final int ITERATIONS = 200;
    private static final double EDGE_LENGTH = 20;
    private static final int GAP_X = 22;
    private static final int GAP_Y = 30;
    private static final double LEAST_APART = 0.92;
    private static final int MARGIN = 8;
    private static final int WIDEST = 1_400;

    /** Boxes are wide, so the picture is too. */
    private static final double STRETCH = 2;

    private final Graph<Scene.Node, DefaultEdge> graph;
    private final Map<Scene.Node, Point2D> points = new LinkedHashMap<>();

    Layout(Graph<Scene.Node, DefaultEdge> graph, Scene.Node start) {
        this.graph = graph;
        Graph<Scene.Node, DefaultEdge> undirected = new AsUndirectedGraph<>(graph);
        double radius = EDGE_LENGTH * graph.vertexSet().size() / (2 * Math.PI);
        new DepthFirstIterator<>(undirected, start).forEachRemaining(node -> {
            double angle = 2 * Math.PI * points.size() / graph.vertexSet().size();
            points.put(node, Point2D.of(FIELD / 2 + radius * Math.sin(angle), FIELD / 2 - radius * Math.cos(angle)));
        });
        FRLayoutAlgorithm2D<Scene.Node, DefaultEdge> forces = new FRLayoutAlgorithm2D<>(
                ITERATIONS,
                EDGE_LENGTH * Math.sqrt(points.size()) / FIELD,
                (model, iterations) -> (step, steps) -> EDGE_LENGTH / 2 * (steps - step) / steps,
                new Random(0));
        forces.setInitializer(points::get);
        LayoutModel2D<Scene.Node> model = new MapLayoutModel2D<>(Box2D.of(FIELD, FIELD));
        forces.layout(undirected, model);
        points.replaceAll((node, first) -> model.get(node));
    }

    Scene.Card card(String title, boolean deadlocked, String cause, int copies) {
        Map<Scene.Node, Point2D> placed = new LinkedHashMap<>();
        DoubleSummaryStatistics across =
                points.values().stream().mapToDouble(Point2D::getX).summaryStatistics();
        double scale = Math.min(scaleThatSeparatesNeighbours(), WIDEST / STRETCH / (across.getMax() - across.getMin()));
        points.forEach((node, point) ->
                placed.put(node, freeSpotNear(point.getX() * scale * STRETCH, point.getY() * scale, placed.values())));
        double left = placed.values().stream().mapToDouble(Point2D::getX).min().orElse(0);
        double top = placed.values().stream().mapToDouble(Point2D::getY).min().orElse(0);
        int insetX = Scene.NODE_WIDTH / 2 + MARGIN;
        int insetY = Scene.NODE_HEIGHT / 2 + MARGIN;
        Map<Scene.Node, Scene.Box> boxes = new LinkedHashMap<>();
        placed.forEach((node, point) -> boxes.put(
                node, new Scene.Box(node, insetX + (int) (point.getX() - left), insetY + (int) (point.getY() - top))));
        List<Scene.Arrow> arrows = graph.edgeSet().stream()
                .map(edge -> arrow(
                        requireNonNull(boxes.get(graph.getEdgeSource(edge))),
                        requireNonNull(boxes.get(graph.getEdgeTarget(edge)))))
                .toList();
        return new Scene.Card(
                title,
                deadlocked,
                cause,
                copies,
                boxes.values().stream().mapToInt(Scene.Box::x).max().orElse(0) + insetX,
                boxes.values().stream().mapToInt(Scene.Box::y).max().orElse(0) + insetY,
                List.copyOf(boxes.values()),
                arrows);
    }

    /** The least at which every arrow has room. */
    private double scaleThatSeparatesNeighbours() {
        double closest = Double.MAX_VALUE;
        for (DefaultEdge edge : graph.edgeSet()) {
            Point2D from = requireNonNull(points.get(graph.getEdgeSource(edge)));
            Point2D to = requireNonNull(points.get(graph.getEdgeTarget(edge)));
            closest = Math.min(closest, apart((from.getX() - to.getX()) * STRETCH, from.getY() - to.getY()));
        }
        return 1 / Math.max(closest, apart(EDGE_LENGTH / 2, 0));
    }

    /** The forces treat nodes as points, so a box that would cover another moves outwards along a spiral. */
    private static Point2D freeSpotNear(double x, double y, Collection<Point2D> taken) {
        for (int turn = 0; ; turn++) {
            Point2D spot = Point2D.of(x + STRETCH * turn * Math.cos(turn), y + turn * Math.sin(turn));
            if (taken.stream()
                    .allMatch(other -> apart(spot.getX() - other.getX(), spot.getY() - other.getY()) >= LEAST_APART)) {
                return spot;
            }
        }
    }

    /** One if two boxes this far apart have just their gap between them, side by side or one above the other. */
    private static double apart(double dx, double dy) {
        return Math.max(Math.abs(dx) / (Scene.NODE_WIDTH + GAP_X), Math.abs(dy) / (Scene.NODE_HEIGHT + GAP_Y));
    }

    /** From edge to edge. Where there is one the other way too, each keeps to its side. */
    private Scene.Arrow arrow(Scene.Box from, Scene.Box to) {
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double inside =
                1 / Math.max(Math.abs(dx) / (Scene.NODE_WIDTH / 2.0 + 2), Math.abs(dy) / (Scene.NODE_HEIGHT / 2.0 + 2));
        double aside = graph.containsEdge(to.node(), from.node()) ? 8 / Math.hypot(dx, dy) : 0;
        return new Scene.Arrow(
                (int) (from.x() + dx * inside - dy * aside),
                (int) (from.y() + dy * inside + dx * aside),
                (int) (to.x() - dx * inside - dy * aside),
                (int) (to.y() - dy * inside + dx * aside),
                from.node().isThread(),
                from.node().deadlocked() && to.node().deadlocked());
    }
}
