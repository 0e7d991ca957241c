package dev.snag.console.scene;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import static java.util.Objects.requireNonNull;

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
    private static final double ELBOW_ROOM = 0.35;
    private static final int GAP_X = 22;
    private static final int GAP_Y = 30;
    private static final int MARGIN = 8;

    /** Boxes are wide, so the picture is too. */
    private static final double STRETCH = 2;

    private final Graph<Scene.Node, DefaultEdge> graph;
    private final Map<Scene.Node, Point2D> points = new LinkedHashMap<>();

    Layout(Graph<Scene.Node, DefaultEdge> graph, Scene.Node start) {
        this.graph = graph;
        Graph<Scene.Node, DefaultEdge> undirected = new AsUndirectedGraph<>(graph);
        new DepthFirstIterator<>(undirected, start).forEachRemaining(node -> {
            double angle = 2 * Math.PI * points.size() / graph.vertexSet().size();
            points.put(node, Point2D.of(FIELD / 2 + FIELD / 8 * Math.sin(angle), FIELD / 2 - FIELD / 8 * Math.cos(angle)));
        });
        FRLayoutAlgorithm2D<Scene.Node, DefaultEdge> forces = new FRLayoutAlgorithm2D<>(ITERATIONS, ELBOW_ROOM / Math.sqrt(points.size()), new Random(0));
        forces.setInitializer(points::get);
        LayoutModel2D<Scene.Node> model = new MapLayoutModel2D<>(Box2D.of(FIELD, FIELD));
        forces.layout(undirected, model);
        points.replaceAll((node, first) -> model.get(node));
    }

    Scene.Card card(String title, boolean deadlocked, int copies) {
        double scale = scaleThatSeparates();
        double left = points.values().stream().mapToDouble(Point2D::getX).min().orElse(0);
        double top = points.values().stream().mapToDouble(Point2D::getY).min().orElse(0);
        int insetX = Scene.NODE_WIDTH / 2 + MARGIN;
        int insetY = Scene.NODE_HEIGHT / 2 + MARGIN;
        Map<Scene.Node, Scene.Box> boxes = new LinkedHashMap<>();
        points.forEach((node, point) -> boxes.put(node, new Scene.Box(node, insetX + (int) ((point.getX() - left) * scale * STRETCH), insetY + (int) ((point.getY() - top) * scale))));
        List<Scene.Arrow> arrows = graph.edgeSet().stream()
                .map(edge -> arrow(requireNonNull(boxes.get(graph.getEdgeSource(edge))), requireNonNull(boxes.get(graph.getEdgeTarget(edge)))))
                .toList();
        return new Scene.Card(title, deadlocked, copies,
                boxes.values().stream().mapToInt(Scene.Box::x).max().orElse(0) + insetX,
                boxes.values().stream().mapToInt(Scene.Box::y).max().orElse(0) + insetY,
                List.copyOf(boxes.values()), arrows);
    }

    /** The least at which every two boxes are apart, side by side or one above the other. */
    private double scaleThatSeparates() {
        double scale = 0;
        for (Point2D one : points.values()) {
            for (Point2D other : points.values()) {
                double apart = Math.max(
                        Math.abs(one.getX() - other.getX()) * STRETCH / (Scene.NODE_WIDTH + GAP_X),
                        Math.abs(one.getY() - other.getY()) / (Scene.NODE_HEIGHT + GAP_Y));
                scale = apart == 0 ? scale : Math.max(scale, 1 / apart);
            }
        }
        return scale;
    }

    /** From edge to edge. Where there is one the other way too, each keeps to its side. */
    private Scene.Arrow arrow(Scene.Box from, Scene.Box to) {
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double inside = 1 / Math.max(Math.abs(dx) / (Scene.NODE_WIDTH / 2.0 + 2), Math.abs(dy) / (Scene.NODE_HEIGHT / 2.0 + 2));
        double aside = graph.containsEdge(to.node(), from.node()) ? 8 / Math.hypot(dx, dy) : 0;
        return new Scene.Arrow(
                (int) (from.x() + dx * inside - dy * aside), (int) (from.y() + dy * inside + dx * aside),
                (int) (to.x() - dx * inside - dy * aside), (int) (to.y() - dy * inside + dx * aside),
                from.node().isThread(), from.node().deadlocked() && to.node().deadlocked());
    }
}
