package dev.snag.it;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** The lines of a {@link Surface} that describe the Maven plug-in, from the descriptor that Maven itself reads. */
final class MavenGoalFacts {
    private MavenGoalFacts() {}

    static List<String> of(Path jar) throws IOException {
        Element plugin = descriptorOf(jar);
        List<String> facts = new ArrayList<>(List.of("maven prefix " + text(plugin, "goalPrefix")));
        for (Element mojo : all(plugin, "mojo")) {
            String lead = "maven goal " + text(mojo, "goal");
            facts.add(lead);
            all(mojo, "phase").forEach(phase -> facts.add(lead + " runs in " + phase.getTextContent()));
            for (Element parameter : all(mojo, "parameter")) {
                if (text(parameter, "editable").equals("true")) {
                    addSetting(lead, mojo, parameter, facts);
                }
            }
        }
        return facts;
    }

    private static void addSetting(String goal, Element mojo, Element parameter, List<String> facts) {
        String name = text(parameter, "name");
        String lead = goal + " setting " + name;
        facts.add(lead + " is a " + text(parameter, "type"));
        for (Element source : all(all(mojo, "configuration").get(0), name)) {
            if (!source.getTextContent().isEmpty()) {
                facts.add(lead + " reads " + source.getTextContent());
            }
            if (source.hasAttribute("default-value")) {
                facts.add(lead + " is " + source.getAttribute("default-value") + " by default");
            }
        }
    }

    private static Element descriptorOf(Path file) throws IOException {
        try (ZipFile jar = new ZipFile(file.toFile())) {
            return DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(jar.getInputStream(jar.getEntry("META-INF/maven/plugin.xml")))
                    .getDocumentElement();
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(e);
        }
    }

    private static String text(Element parent, String tag) {
        return all(parent, tag).get(0).getTextContent();
    }

    private static List<Element> all(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(index -> (Element) nodes.item(index))
                .toList();
    }
}
