package dev.snag.maven;

import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Edits the parameters of a goal that is about to run. Each may hold an expression, which has yet to be evaluated. */
final class GoalConfiguration {
    private final MojoExecution execution;
    private final PluginParameterExpressionEvaluator evaluator;
    private final Xpp3Dom parameters;

    GoalConfiguration(MavenSession session, MojoExecution execution) {
        this.execution = execution;
        this.evaluator = new PluginParameterExpressionEvaluator(session, execution);
        this.parameters = new Xpp3Dom(execution.getConfiguration());
    }

    void prepend(String name, String text) throws ExpressionEvaluationException {
        set(parameter(name, literal(text) + " " + literal(valueOf(name))));
    }

    void append(String name, List<String> items) throws ExpressionEvaluationException {
        Xpp3Dom list = new Xpp3Dom(name);
        Xpp3Dom present = parameters.getChild(name);
        List<String> all = new ArrayList<>();
        if (!valueOf(name).isBlank()) {
            all.addAll(List.of(valueOf(name).split(",", -1)));
        } else if (present != null) {
            for (Xpp3Dom item : present.getChildren()) {
                list.addChild(new Xpp3Dom(item));
            }
        }
        all.addAll(items);
        all.forEach(item -> list.addChild(parameter("element", literal(item))));
        set(list);
    }

    void replace(String name, String unwantedPattern, String value) throws ExpressionEvaluationException {
        if (valueOf(name).strip().matches(unwantedPattern)) {
            set(parameter(name, value));
        }
    }

    /** The value of a parameter that always has one. */
    String valueOrDefaultOf(String name) throws ExpressionEvaluationException {
        Xpp3Dom parameter = parameters.getChild(name);
        String value = valueOf(name);
        return value.isBlank() && parameter != null
                ? String.valueOf(evaluator.evaluate(parameter.getAttribute("default-value")))
                : value;
    }

    /** Empty if it has none, or names a property that is not set. */
    private String valueOf(String name) throws ExpressionEvaluationException {
        Xpp3Dom parameter = parameters.getChild(name);
        Object value = parameter == null ? null : evaluator.evaluate(parameter.getValue());
        return value == null ? "" : value.toString();
    }

    private void set(Xpp3Dom parameter) {
        for (int index = parameters.getChildCount() - 1; index >= 0; index--) {
            if (parameters.getChild(index).getName().equals(parameter.getName())) {
                parameters.removeChild(index);
            }
        }
        parameters.addChild(parameter);
        execution.setConfiguration(parameters);
    }

    private static Xpp3Dom parameter(String name, String value) {
        Xpp3Dom parameter = new Xpp3Dom(name);
        parameter.setValue(value);
        return parameter;
    }

    /** Maven will evaluate it again, and reads two dollar signs as one. */
    private static String literal(String text) {
        return text.replace("$$", "$$$$");
    }
}
