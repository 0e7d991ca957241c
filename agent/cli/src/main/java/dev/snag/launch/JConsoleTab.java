package dev.snag.launch;

import com.sun.tools.jconsole.JConsolePlugin;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.function.Supplier;
import javax.management.MBeanServerConnection;
import javax.swing.JPanel;
import javax.swing.SwingWorker;
import org.jspecify.annotations.Nullable;

/** JConsole's way in, for {@code jconsole -pluginpath snag.jar}. The tab itself lives in the private loader. */
public final class JConsoleTab extends JConsolePlugin {
    private @Nullable JPanel tab;

    @Override
    public Map<String, JPanel> getTabs() {
        return Map.of("Snag", tab());
    }

    @Override
    public SwingWorker<?, ?> newSwingWorker() {
        Runnable refresh = (Runnable) tab();
        return new SwingWorker<@Nullable Void, Void>() {
            @Override
            protected @Nullable Void doInBackground() {
                refresh.run();
                return null;
            }
        };
    }

    private synchronized JPanel tab() {
        if (tab == null) {
            Supplier<MBeanServerConnection> connection = () -> getContext().getMBeanServerConnection();
            try {
                tab = Class.forName("dev.snag.console.swing.LockGraphTab", true, CoreLoader.ofThisJar())
                        .asSubclass(JPanel.class)
                        .getConstructor(Supplier.class)
                        .newInstance(connection);
            } catch (IOException | URISyntaxException | ReflectiveOperationException e) {
                throw new IllegalStateException("cannot load Snag's tab", e);
            }
        }
        return tab;
    }
}
