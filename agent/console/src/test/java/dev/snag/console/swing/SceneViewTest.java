package dev.snag.console.swing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SceneViewTest {
    @Test
    void aNameIsCutBetweenCharacters() {
        String family = "\uD83D\uDC68\u200D\uD83D\uDC69\u200D\uD83D\uDC67";

        for (int width = 9; width < 40; width++) {
            assertThat(SceneView.fitted(family.repeat(5), String::length, width))
                    .isEqualTo("…" + family.repeat((width - 1) / family.length()));
        }
    }
}
