package shop;

import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Shows report entries, which an IDE does and Surefire does not. */
public class EntryPrinter implements TestExecutionListener {
    @Override
    public void reportingEntryPublished(TestIdentifier test, ReportEntry entry) {
        System.out.println(test.getDisplayName() + " published " + entry.getKeyValuePairs());
    }
}
