package dev.snag.console.swing;

import dev.snag.console.Remote;
import dev.snag.console.SnagMXBean;
import dev.snag.console.scene.Scene;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.io.IOException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.function.Supplier;
import javax.management.MBeanServerConnection;
import javax.swing.BorderFactory;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;

/** The graph above, and below it the stack of whatever is selected. Until the user picks, that is a node in trouble. */
public final class LockGraphTab extends JPanel implements Runnable {
    private static final String HELP = "Click a thread or a lock to see its stack.\n"
            + "A dashed arrow leads to what a thread waits for, and a solid one to a holder.";

    private final Supplier<MBeanServerConnection> connection;
    private final JTextField status = new JTextField();
    private final SceneView view = new SceneView();
    private final JTextArea details = new JTextArea();
    private volatile String selected = "";

    public LockGraphTab(Supplier<MBeanServerConnection> connection) {
        super(new BorderLayout());
        this.connection = connection;
        status.setEditable(false);
        status.setBorder(BorderFactory.createEmptyBorder(6, 12, 6, 12));
        details.setEditable(false);
        details.setLineWrap(true);
        details.setWrapStyleWord(true);
        details.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
        details.setBorder(BorderFactory.createEmptyBorder(6, 12, 6, 12));
        JScrollPane graph = new JScrollPane(view);
        graph.getVerticalScrollBar().setUnitIncrement(16);
        graph.setPreferredSize(new Dimension(0, 400));
        JScrollPane stack = new JScrollPane(details);
        stack.setPreferredSize(new Dimension(0, 130));
        JSplitPane split = new JSplitPane(JSplitPane.VERTICAL_SPLIT, graph, stack);
        split.setResizeWeight(0.75);
        add(status, BorderLayout.NORTH);
        add(split);
        view.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent click) {
                view.nodeAt(click.getPoint()).ifPresent(node -> select(node.key()));
            }
        });
    }

    /** Asks the JVM and shows its answer. Call off the event thread. */
    @Override
    public synchronized void run() {
        try {
            SnagMXBean snag = Remote.in(connection.get());
            if (snag == null) {
                say(
                        "Snag is not in this JVM. Start it with -javaagent:snag.jar, or run: java -jar snag.jar attach PID");
            } else {
                refresh(snag);
            }
        } catch (IOException | RuntimeException failure) {
            say(explain(failure));
        }
    }

    private static String explain(Exception failure) {
        Throwable cause = failure instanceof UndeclaredThrowableException wrapper ? wrapper.getCause() : failure;
        if (cause instanceof IOException) {
            return "The JVM does not answer: " + cause;
        }
        return (cause instanceof SecurityException
                        ? "The JVM refuses the request: "
                        : "Snag could not read the locks: ")
                + cause;
    }

    private void select(String key) {
        selected = key;
        Thread refresher = new Thread(this, "snag-tab");
        refresher.setDaemon(true);
        refresher.start();
    }

    private void refresh(SnagMXBean snag) {
        Scene scene = Scene.of(snag.getLockGraph(), snag.getFindings(), "", selected);
        String text = scene.selectedNode()
                .map(node -> node.label() + "\n" + String.join("\n", node.facts()) + "\n\n    "
                        + String.join("\n    ", snag.stackOf(node.threadId())))
                .orElse(selected.isEmpty() ? HELP : "What you selected is no longer in the picture.");
        say(scene.status());
        SwingUtilities.invokeLater(() -> {
            view.show(scene);
            if (!details.getText().equals(text)) {
                details.setText(text);
                details.setCaretPosition(0);
            }
        });
    }

    private void say(String text) {
        SwingUtilities.invokeLater(() -> {
            status.setText(text);
            status.setCaretPosition(0);
        });
    }
}
