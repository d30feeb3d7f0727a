package dev.linkmill.benchmarks.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.LinkFormat;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ReportsTest {
  private static final List<CodecResult> RESULTS =
      List.of(
          result(Contender.WEBGRAPH, 3.7, 800, 15, 90),
          result(Contender.SEALED, 2.5, 400, 12, 120),
          result(Contender.of(LinkFormat.LIST), 2.125, 250, 6, 1_800_000));

  @Test
  void jsonGivesOurSpeedOverWebGraphs() {
    assertThat(SpeedRatio.json(RESULTS)).isEqualTo("{\"access\":3.2,\"scan\":2.5,\"seal\":0.75}");
  }

  @Test
  void tableAlignsSizesTimesAndSpeeds() {
    assertThat(ResultTable.render(RESULTS))
        .startsWith(
            """
            | Format          | Bits a link | Random list, ns | Scan, ns a link |   Encode, ns a link |
            | --------------- | ----------: | --------------: | --------------: | ------------------: |
            | WebGraph        |       3.700 |             800 |            15.0 |                90.0 |
            | list, as sealed |       2.500 |      400 (2.0x) |    12.0 (1.25x) |         120 (0.75x) |
            | list            |       2.125 |      250 (3.2x) |      6.0 (2.5x) | 1800000 (0.000050x) |
            """);
  }

  @Test
  void chartPutsTheSmallerAndFasterToTheLowerLeft() throws Exception {
    Document chart =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(SizeSpeedChart.render("a<b&c", RESULTS))));
    assertThat(chart.getDocumentElement().getTextContent()).contains("a<b&c");
    NodeList dots = chart.getElementsByTagName("circle");
    // The legend's dots come first, and then those of random access.
    Element webGraph = (Element) dots.item(RESULTS.size());
    Element list = (Element) dots.item(RESULTS.size() + 2);
    assertThat(list.getTextContent()).isEqualTo("list");
    assertThat(number(list, "cx")).isLessThan(number(webGraph, "cx"));
    assertThat(number(list, "cy")).isGreaterThan(number(webGraph, "cy"));
  }

  private static double number(Element element, String attribute) {
    return Double.parseDouble(element.getAttribute(attribute));
  }

  private static CodecResult result(
      Contender contender, double bits, double access, double scan, double encode) {
    return new CodecResult(
        contender,
        bits,
        Map.of(
            TimedOperation.ACCESS,
            access,
            TimedOperation.SCAN,
            scan,
            TimedOperation.ENCODE,
            encode));
  }
}
