package dev.vantage.sitelist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vantage.InputException;
import dev.vantage.event.RejectedEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadRowTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            b,,,,           | the site has no position
            b,,44.2,,       | lon '' is not in degrees
            b,NaN,44.2,,    | lon 'NaN' is not in degrees
            b,ca. 71,44.2,, | lon 'ca. 71' is not in degrees
            b,71 61,44.2,,  | lon '71 61' is not in degrees
            b,71.5 30,44,,  | lon '71.5 30' is not in degrees
            b,44.2N,71.3W,, | lon '44.2N' is a latitude: longitude and latitude look swapped
            b,1,2,#N/A,     | height '#N/A' is not a length
            b,1,2,1e999,    | height '1e999' is not a length
            b,1,2,30 yd,    | height '30 yd' is not a length
            b,1,2,20-30,    | height '20-30' is not a length
            b,1,2,30,maybe  | withdrawn 'maybe' is neither yes nor no
            ,,,,yes         | the row withdraws a site but does not say which
            b,-71,3,44,2,30 | the row has 6 values but the header has 5
            "b,1,2,30,      | a value opens with a quote that is not closed
            """)
    void badRowIsReportedWithItsLineAndTheRestGoOn(String row, String reason) throws IOException {
        Heard heard = Heard.from(
                "id,lon,lat,height,withdrawn\n\"two\r\nlines\",1.5,2,,\n" + row + "\nc,1,3,,\n\"d\",1,4,,\n");
        assertThat(heard.ids()).containsExactly("two\nlines", "c", "d");
        assertThat(heard.lines).containsExactly(2L, 5L, 6L);
        assertThat(heard.faults()).singleElement().asString().startsWith("4: " + reason);
        assertThat(heard.rejected.get(0).payload()).isEqualTo(row);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x;y;radius\n10;20;8.000", "x,y,radius\n10,20,\"8,000\"", "x;y;radius\n10.5;20,5;8,000"})
    void numberThatReadsTwoWaysIsNotGuessed(String list) throws IOException {
        assertThat(Heard.from(list).faults()).singleElement().asString().contains("could have decimals or thousands");
    }

    @Test
    void totalsAreNoSite() throws IOException {
        Heard heard = Heard.from("id,x,y\nTotal,1,2\nb,3,4\nTotal,4,6\n");
        assertThat(heard.lines).containsExactly(2L, 3L);
        assertThat(heard.faults()).singleElement().asString().startsWith("4: the last row looks like totals");
    }

    @Test
    void firstRowWithoutAPositionIsNotTakenForUnits() throws IOException {
        assertThat(Heard.from("name,lon,lat\nMile End,,\nBow,1,2\n").faults())
                .singleElement()
                .asString()
                .startsWith("2: the site has no position");
    }

    @Test
    void oversizedIdsAndRowsAreRejected() throws IOException {
        String longest = "é".repeat(128);
        Heard heard = Heard.from("id,x,y,note\n" + longest + ",1,2\n" + longest + "e,1,2\nb,1,2," + "n".repeat(66_000)
                + "\nc,1,2," + "n".repeat(1_000_000) + "\nd,1,2\n");
        assertThat(heard.ids()).containsExactly(longest, "d");
        assertThat(heard.faults())
                .satisfiesExactly(
                        fault -> assertThat(fault).startsWith("3: id").contains("over 256 bytes"),
                        fault -> assertThat(fault).startsWith("4: the site takes 65 KiB"),
                        fault -> assertThat(fault).startsWith("5: the line is too long"));
        assertThat(heard.rejected).allMatch(row -> row.payload().length() <= 200);
    }

    @Test
    void failureOfTheListenerIsNotBlamedOnTheFile(@TempDir Path dir) throws IOException {
        InputException failure = new InputException("the broker is down.");
        SiteList.Listener failing = new SiteList.Listener() {
            @Override
            public void candidate(long line, String id, byte[] json) {
                throw failure;
            }

            @Override
            public void rejected(RejectedEvent row) {}

            @Override
            public void warning(String text) {}
        };
        Path file = Files.writeString(dir.resolve("sites.csv"), SampleLists.CSV);
        assertThatThrownBy(() -> SiteList.read(file, null, failing)).isSameAs(failure);
    }
}
