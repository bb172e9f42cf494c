package dev.vantage.output;

import dev.vantage.path.PathAnalysis;
import dev.vantage.radio.DirectRay;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a path as CSV, with a row for each point of its profile. */
final class ProfileTable {
    private ProfileTable() {}

    static void write(Path file, PathAnalysis path) throws IOException {
        DirectRay ray = path.ray();
        List<List<Object>> rows = new ArrayList<>();
        for (int point = 0; point <= path.profile().last(); point++) {
            rows.add(List.copyOf(row(path, ray, point).values()));
        }
        CsvWriter.write(file, List.copyOf(row(path, ray, 0).keySet()), rows);
    }

    private static Map<String, Object> row(PathAnalysis path, DirectRay ray, int point) {
        ProfileSummary.Point place = ProfileSummary.Point.of(path, point);
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("distance_m", place.distanceM());
        if (place.lon() != null && place.lat() != null) {
            row.put("lon", place.lon());
            row.put("lat", place.lat());
        }
        row.put("x", place.x());
        row.put("y", place.y());
        row.put("elevation", place.elevation());
        row.put("clutter", place.clutter());
        row.put("bulge", Rounding.metres(ray.bulge(point)));
        row.put("line", Rounding.metres(ray.height(point)));
        row.put("clearance_m", Rounding.metres(-ray.intrusion(point)));
        if (path.carrier().isPresent()) {
            double radius = ray.fresnelRadius(point);
            row.put("fresnel_radius", Rounding.metres(radius));
            row.put("fresnel_clearance", radius > 0 ? Rounding.share(-ray.intrusion(point) / radius) : "");
        }
        return row;
    }
}
