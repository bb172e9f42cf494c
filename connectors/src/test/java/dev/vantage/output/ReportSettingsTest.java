package dev.vantage.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.vantage.event.CoverageEvent;
import dev.vantage.event.Json;
import dev.vantage.rules.Rules;
import dev.vantage.terrain.Terrain;
import org.junit.jupiter.api.Test;

class ReportSettingsTest {
    @Test
    void onlySharesAreGivenInPercent() {
        Terrain terrain = Plans.walled();
        ObjectNode event = Json.read(Json.bytes(Plans.event(terrain, Rules.NONE, 0)), ObjectNode.class);
        event.putObject("stop_rule")
                .put("coverage", "0.8")
                .put("min-gain", "100")
                .put("budget", "2.5")
                .put("max-sites", "4");
        assertThat(ReportSettings.of(Json.read(Json.bytes(event), CoverageEvent.class), terrain.grid()))
                .containsEntry("Coverage wanted", "80%")
                .containsEntry("Least gain of a site", "100")
                .containsEntry("Budget", "2.5")
                .containsEntry("Most new sites", "4");
    }
}
