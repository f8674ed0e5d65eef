package gridless.review.window;

import static org.junit.jupiter.api.Assertions.assertEquals;

import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WidgetsTest {
  @ParameterizedTest
  @CsvSource({"1, 4", "6, 6", "20, 8"})
  void aSummaryGrowsWithItsTextUpToALimit(int lines, int shown) {
    JTextArea text = Widgets.text(4);
    text.setText("line\n".repeat(lines).trim());
    JScrollPane pane = Widgets.growing(text, 8);
    text.setSize(400, 10);
    int row = text.getFontMetrics(text.getFont()).getHeight();
    assertEquals(shown, pane.getPreferredSize().height / row);
  }
}
