package dev.snag.console.swing;

import dev.snag.console.scene.Scene;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.RoundRectangle2D;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.JComponent;

/** Paints a scene's cards in rows, and its idle threads below them. */
final class SceneView extends JComponent {
    private static final int GAP = 12;
    private static final int TITLE_HEIGHT = 28;
    private static final int IDLE_WIDTH = 2 * Scene.NODE_WIDTH;
    private static final Color PAGE = new Color(0xf5f6f8);
    private static final Color LINE = new Color(0xd9dde3);
    private static final Color TEXT = new Color(0x1c2128);
    private static final Color DIM = new Color(0x626b77);
    private static final Color ALARM = new Color(0xc3262e);
    private static final Color NOTE = new Color(0xb36b00);
    private static final Color THREAD = new Color(0xe7f0fd);
    private static final Color RESOURCE = new Color(0xfff4d6);
    private static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    private static final Font BOLD = new Font(Font.SANS_SERIF, Font.BOLD, 12);

    private static final Pattern CHARACTER = Pattern.compile("\\X");

    private final Map<RoundRectangle2D, Scene.Node> painted = new LinkedHashMap<>();
    private Scene scene = Scene.EMPTY;

    void show(Scene latest) {
        scene = latest;
        repaint();
    }

    Optional<Scene.Node> nodeAt(Point point) {
        return painted.entrySet().stream()
                .filter(entry -> entry.getKey().contains(point))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D pen = (Graphics2D) graphics.create();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(PAGE);
        pen.fillRect(0, 0, getWidth(), getHeight());
        painted.clear();
        Rows rows = new Rows(getParent().getWidth());
        for (Scene.Card card : scene.cards()) {
            paintCard(pen, card, rows.place(card.width() + GAP, card.height() + TITLE_HEIGHT + GAP / 2));
        }
        rows.startRow();
        for (Scene.Node node : scene.idle()) {
            Point corner = rows.place(IDLE_WIDTH, Scene.NODE_HEIGHT);
            paintNode(pen, node, corner.x, corner.y, IDLE_WIDTH);
        }
        pen.dispose();
        if (!rows.extent.equals(getPreferredSize())) {
            setPreferredSize(rows.extent);
            revalidate();
        }
    }

    private void paintCard(Graphics2D pen, Scene.Card card, Point corner) {
        RoundRectangle2D frame = new RoundRectangle2D.Double(
                corner.x, corner.y, card.width() + GAP, card.height() + TITLE_HEIGHT + GAP / 2.0, GAP, GAP);
        paintShape(
                pen,
                frame,
                Color.WHITE,
                colourOf(card.deadlocked(), !card.cause().isEmpty(), LINE),
                1);
        pen.setFont(BOLD);
        pen.setColor(colourOf(card.deadlocked(), !card.cause().isEmpty(), DIM));
        pen.drawString(
                fitted(card.title(), pen.getFontMetrics()::stringWidth, card.width() - GAP),
                corner.x + GAP,
                corner.y + 20);
        int left = corner.x + GAP / 2;
        int top = corner.y + TITLE_HEIGHT;
        for (Scene.Arrow arrow : card.arrows()) {
            paintArrow(pen, arrow, left, top);
        }
        for (Scene.Box box : card.boxes()) {
            paintNode(
                    pen,
                    box.node(),
                    left + box.x() - Scene.NODE_WIDTH / 2,
                    top + box.y() - Scene.NODE_HEIGHT / 2,
                    Scene.NODE_WIDTH);
        }
    }

    private void paintNode(Graphics2D pen, Scene.Node node, int x, int y, int width) {
        int rounding = node.isThread() ? Scene.NODE_HEIGHT : 6;
        RoundRectangle2D shape = new RoundRectangle2D.Double(x, y, width, Scene.NODE_HEIGHT, rounding, rounding);
        painted.put(shape, node);
        paintShape(
                pen,
                shape,
                node.isThread() ? THREAD : RESOURCE,
                colourOf(node.deadlocked(), node.stalled(), DIM),
                node.key().equals(scene.selected()) ? 3 : 1);
        paintCentred(pen, node.label(), BOLD, TEXT, shape, 17);
        paintCentred(pen, node.detail(), SMALL, DIM, shape, 32);
    }

    private static void paintArrow(Graphics2D pen, Scene.Arrow arrow, int left, int top) {
        Graphics2D along = (Graphics2D) pen.create();
        along.translate(left + arrow.x2(), top + arrow.y2());
        along.rotate(Math.atan2(arrow.y2() - arrow.y1(), arrow.x2() - arrow.x1()));
        along.setColor(arrow.deadlocked() ? ALARM : DIM);
        along.setStroke(new BasicStroke(
                1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, arrow.waits() ? new float[] {5, 4} : null, 0));
        along.draw(new Line2D.Double(-Math.hypot(arrow.x2() - arrow.x1(), arrow.y2() - arrow.y1()), 0, -8, 0));
        along.fillPolygon(new int[] {0, -9, -9}, new int[] {0, -4, 4}, 3);
        along.dispose();
    }

    private static Color colourOf(boolean deadlocked, boolean stalled, Color otherwise) {
        return deadlocked ? ALARM : stalled ? NOTE : otherwise;
    }

    private static void paintShape(Graphics2D pen, RoundRectangle2D shape, Color fill, Color line, int lineWidth) {
        pen.setColor(fill);
        pen.fill(shape);
        pen.setColor(line);
        pen.setStroke(new BasicStroke(lineWidth));
        pen.draw(shape);
    }

    private static void paintCentred(
            Graphics2D pen, String text, Font font, Color colour, RoundRectangle2D in, int baseline) {
        pen.setFont(font);
        pen.setColor(colour);
        String shown = fitted(text, pen.getFontMetrics()::stringWidth, (int) in.getWidth() - GAP);
        pen.drawString(
                shown, (int) in.getCenterX() - pen.getFontMetrics().stringWidth(shown) / 2, (int) in.getY() + baseline);
    }

    /** Keeps the end, which is where like names differ, and cuts only between what a reader takes for characters. */
    static String fitted(String text, ToIntFunction<String> widthOf, int width) {
        String shown = text;
        for (Matcher cut = CHARACTER.matcher(text); widthOf.applyAsInt(shown) > width && cut.find(); ) {
            if (text.length() - cut.end() <= width) {
                shown = "…" + text.substring(cut.end());
            }
        }
        return shown;
    }

    /** Fills rows from left to right. */
    private static final class Rows {
        final Dimension extent = new Dimension(0, GAP);
        private final int width;
        private final Point next = new Point(GAP, GAP);

        Rows(int width) {
            this.width = width;
        }

        Point place(int itemWidth, int itemHeight) {
            if (next.x > GAP && next.x + itemWidth + GAP > width) {
                startRow();
            }
            Point corner = new Point(next);
            next.x += itemWidth + GAP;
            extent.setSize(Math.max(extent.width, next.x), Math.max(extent.height, next.y + itemHeight + GAP));
            return corner;
        }

        void startRow() {
            next.setLocation(GAP, extent.height);
        }
    }
}
