package dev.vantage.sitelist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
    /** 71°18'12" is 71 + 0.3 + 0.003333, and 44°16'12" is 44 + 0.266667 + 0.003333. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "lng;lat\n-71.303333;44.27",
                "lat,lon,\n44.27,-71.303333,x",
                "Long;Latitude_DD\n71.303333 W;44,27° N",
                "lon;lat\n71°18'12\"W;44°16'12\"N",
                "lon;lat\nW 71º 18′ 12″;N 44º 16′ 12″",
                "lon;lat\n-71 18 12;44:16:12",
                "lon;lat\n071-18-12.0W;44-16-12.0N",
                "lon;lat\n71d18m12sW;44d16m12s",
                "lon;lat\nW71 18.2;44°16,2'",
                "Longitude (W);Latitude (N)\n71.303333;44.27",
                "lat_deg;lat_min;lat_sec;lat_dir;lon_deg;lon_min;lon_sec;lon_dir\n44;16;12;N;71;18;12;W",
                "lat_d;lat_m;lat_s;lon_d;lon_m;lon_s\n44;16;12;-71;18;12",
                "lat;lon;lat_deg;lat_min;lon_deg;lon_min\n44.27;-71.303333;44;16.2;-71;18.2",
                "name;lat/lon\n;44.27, -71.303333",
                "name;LatLng\n;44°16'12\"N 71°18'12\"W",
                "name;lonlat\n;(-71.303333,44.27)",
                "WKT;name\nPOINT Z (-71.303333 44.27 1917);"
            })
    void positionIsReadInEverySpelling(String list) throws IOException {
        JsonNode site = Heard.from(list).only();
        assertThat(site.get("lon").asDouble()).isCloseTo(-71.303333, within(1e-6));
        assertThat(site.get("lat").asDouble()).isCloseTo(44.27, within(1e-6));
    }

    @Test
    void signOfAnAngleUnderOneDegreeIsKept() throws IOException {
        assertThat(Heard.from("id;lon;lat\na;-0°30';0 15 0 S").sites()).containsExactly("a -0.5 -0.25 - -");
    }

    @ParameterizedTest
    @CsvSource({
        "height,100 ft,height,30.48", "height_ft,100,height,30.48", "HeightInFeet,100,height,30.48",
        "Height (ft AGL),100,height,30.48", "height_ft,30m,height,30", "height;height_unit,100;ft,height,30.48",
        "OFFSETA,30,height,30", "observ_hgt,30,height,30", "OFFSETB,1.5,target_height,1.5",
        "target_hgt,0,target_height,0", "RADIUS2,-8000,radius,8000", "radius,-8000,radius,-8000",
        "Range (km),1.1,radius,1100", "radius,2 mi.,radius,3218.688"
    })
    void lengthIsReadUnderEveryNameAndUnit(String header, String value, String key, double metres) throws IOException {
        Heard heard = Heard.from("lon;lat;" + header + "\n1.5;2.5;" + value);
        assertThat(heard.only().get(key).asDouble()).isEqualTo(metres);
        assertThat(heard.only().has("properties")).isFalse();
        assertThat(heard.warnings).isEmpty();
    }

    @Test
    void otherColumnsPassThroughAndElevationIsNoHeight() throws IOException {
        Heard heard = Heard.from("peak,elevation_ft,lat,lon,zip,,zip,empty\nAdams,5797,44.5,-71.5,03581,a,b,\n");
        assertThat(heard.only()).hasToString("""
                {"id":"Adams","lon":-71.5,"lat":44.5,"properties":\
                {"peak":"Adams","elevation_ft":"5797","zip":"03581","column_6":"a","zip_7":"b"}}""");
        assertThat(heard.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "height_asl,1917,'height_asl' is only passed on",
        "Height (yd),30,'Height (yd)' is only passed on",
        "Range,12,'Range' is only passed on",
        "altitude,900,taken as that of the eye",
        "altitude;height,900;30,only passed on as a property",
        "height_ft;height,98;30,since 'height' gives the height",
        "height;unit,98;ft,'unit' is only passed on",
        "height,1917,rename the column to elevation"
    })
    void columnThatMayBeMisunderstoodIsWarnedOf(String header, String value, String warning) throws IOException {
        assertThat(Heard.from("lon;lat;" + header + "\n1;2;" + value).warnings)
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void blankLengthsAreLeftToTheJob() throws IOException {
        assertThat(Heard.from("id,lon,lat,height,radius\na,1,2,,NA\nb,1,3\n").sites())
                .containsExactly("a 1 2 - -", "b 1 3 - -");
    }

    @Test
    void idFallsBackToTheNameAndThenToThePosition() throws IOException {
        assertThat(Heard.from("OBJECTID,name,id,lon,lat\n1,Adams,007,1,2\n2,Clay,,1,3\n3,,,-71.5,-4.25\n")
                        .ids())
                .containsExactly("007", "Clay", "S4.25W71.5");
        assertThat(Heard.from("x,y\n-10.50,2e3\n").ids()).containsExactly("x-10.5y2000");
    }

    @Test
    void duplicateIdsAreReportedWithTheirLines() throws IOException {
        Heard heard = Heard.from("id,lon,lat\na,1,2\nb,1,3\n\na,1,4\n");
        assertThat(heard.ids()).containsExactly("a", "b", "a");
        assertThat(heard.warnings).singleElement().asString().startsWith("lines 2 and 5 have the id 'a'");
    }

    @Test
    void manyDuplicatesAreCounted() throws IOException {
        String rows = IntStream.range(0, 3000).mapToObj(i -> "s" + i + ",1,2\n").collect(Collectors.joining());
        List<String> warnings = Heard.from("id,lon,lat\n" + rows + rows).warnings;
        assertThat(warnings).hasSize(21).endsWith("2,980 more rows repeat an id or a name.");
        assertThat(warnings.get(19)).startsWith("lines 21 and 3021 ");
    }

    @Test
    void twoPlacesOfOneNameBothStay() throws IOException {
        Heard heard = Heard.from("name,lon,lat\nBald,1,2\nBald,1,3\nBald,1,2\n");
        assertThat(heard.ids()).containsExactly("Bald", "Bald N3E1", "Bald");
        assertThat(heard.warnings).hasSize(2).first().asString().startsWith("lines 2 and 3 have the name 'Bald'");
    }

    @Test
    void withdrawalNeedsOnlyAnId() throws IOException {
        Heard heard = Heard.from("id,lon,lat,withdrawn\na,1,2,no\na,,,TRUE\n");
        assertThat(heard.events)
                .map(JsonNode::toString)
                .containsExactly("{\"id\":\"a\",\"lon\":1.0,\"lat\":2.0}", "{\"id\":\"a\",\"withdrawn\":true}");
        assertThat(heard.warnings).isEmpty();
        assertThat(Heard.from("id,withdrawn\na,yes\n").only()).isEqualTo(heard.events.get(1));
    }

    @Test
    void bothPairsAreSent() throws IOException {
        assertThat(Heard.from("id,lon,lat,x,y\na,1,2,30,40\nb,,,50,60\n").events)
                .map(JsonNode::toString)
                .containsExactly(
                        "{\"id\":\"a\",\"lon\":1.0,\"lat\":2.0,\"x\":30.0,\"y\":40.0}",
                        "{\"id\":\"b\",\"x\":50.0,\"y\":60.0}");
    }

    /** A UTM zone's false easting on the equator is its central meridian, which for zone 19 is 69° W. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,Easting (m),Northing (m)\na,500000,0",
                "id;POINT_X;POINT_Y\na;500.000,0;0",
                "id,lon,lat\na,500000,0",
                "id,wkt\na,POINT(500000 0)"
            })
    void listInAnotherSystemArrivesInDegrees(String list) throws IOException {
        Heard heard = Heard.from(list.getBytes(UTF_8), "EPSG:32619");
        assertThat(heard.sites()).containsExactly("a -69 0 - -");
        assertThat(heard.only().has("x")).isFalse();
    }

    @Test
    void unknownCrsIsNotBlamedOnTheTerrainsOption() {
        assertThatThrownBy(() -> Heard.from(SampleLists.in("csv"), "nonsense"))
                .hasMessageStartingWith("for the site list, the CRS nonsense")
                .hasMessageNotContaining("--crs");
    }

    @Test
    void degreesAreNotTakenForMetres() throws IOException {
        assertThat(Heard.from("lon,lat\n-71.3,44.2".getBytes(UTF_8), "EPSG:32619")
                        .faults())
                .singleElement()
                .asString()
                .contains("looks like degrees");
    }

    @Test
    void xAndYInKilometresAreNotTakenForMetres() throws IOException {
        assertThat(Heard.from("x_m,y_m\n3,4\n").ids()).containsExactly("x3y4");
        assertThatThrownBy(() -> Heard.from("x_km,y_km\n3,4\n")).hasMessageContaining("no row names the columns");
    }
}
