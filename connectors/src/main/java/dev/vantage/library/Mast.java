package dev.vantage.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.vantage.InputException;
import dev.vantage.crs.Position;
import dev.vantage.event.CandidateEvent;
import dev.vantage.event.CandidateRecord;
import dev.vantage.event.Json;
import dev.vantage.event.SiteEvent;
import dev.vantage.radio.LinkBudget;
import dev.vantage.viewshed.Sight;
import dev.vantage.viewshed.Transmitter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * A candidate with all that a row of a site list can say: a cost, a place in the rules, a limited view, a radio of its own.
 * Whatever it does not say is as in its plan or study. Lengths are metres, and angles are degrees. Immutable.
 *
 * <p>A value that is out of range throws an {@link InputException} at once.
 */
public final class Mast {
    private static final Sight ANY_SIGHT = new Sight(0, 0, 1, 0);

    /** The fields of a site's event that are the plan's findings, and not the candidate's. */
    private static final List<String> FINDINGS =
            List.of("elevation", "visible_cells", "gain_cells", "gain_demand", "revision", "link", "rank");

    private final String id;

    /** The mast as a record of the candidates topic, so that the engine takes it as it takes any other. */
    private final byte[] json;

    private Mast(ObjectNode fields) {
        this.id = fields.path("id").asText();
        this.json = Json.bytes(fields);
        try {
            CandidateEvent event = event();
            var unusedSight = event.sight(ANY_SIGHT);
            var unusedAltitude = event.altitude();
            var unusedView = event.view();
            var unusedGroup = event.alternativeGroup();
            dev.vantage.siting.Candidate.checkCost(event.cost(), true);
            Transmitter own = event.transmitter();
            // With a limit of its own, a transmitter fits any budget, so this checks only the ranges.
            LinkBudget.ofMaxLoss(LinkBudget.MAX_LIMIT)
                    .check(new Transmitter(
                            own.power(),
                            own.antennaGain(),
                            Objects.requireNonNullElse(own.maxLoss(), LinkBudget.MAX_LIMIT),
                            own.beam()));
        } catch (InputException e) {
            throw new InputException("mast " + id + ": " + e.getMessage(), e);
        }
    }

    /** A new site that costs 1. Its id has 1 to 256 bytes of UTF-8. Of two that add as much, the smaller id is picked. */
    public static Mast at(String id, Position position) {
        return placed(JsonNodeFactory.instance.objectNode().put("id", requireNonNull(id)), position);
    }

    /** A candidate's id, position, heights and radius. The refraction is the plan's, and not the candidate's. */
    public static Mast of(Candidate candidate) {
        Sight sight = candidate.sight();
        return at(candidate.id(), candidate.position())
                .with(fields -> fields.put("height", sight.height())
                        .put("target_height", sight.targetHeight())
                        .put("radius", sight.radius()));
    }

    /** The mast of a site list's row. */
    static Mast of(CandidateEvent row, byte[] json, boolean terrainHasCrs) {
        return placed(Json.read(json, ObjectNode.class).put("id", row.id()), row.position(terrainHasCrs));
    }

    static Mast of(SiteEvent site, Position position) {
        return placed(Json.read(Json.bytes(site), ObjectNode.class).remove(FINDINGS), position);
    }

    private static Mast placed(ObjectNode fields, Position position) {
        if (!position.isFinite()) {
            throw new InputException("mast " + fields.path("id").asText() + ": " + position
                    + " is not a position. Give two finite numbers.");
        }
        return new Mast(fields.remove(List.of("lon", "lat", "x", "y"))
                .put(position.lonLat() ? "lon" : "x", position.x())
                .put(position.lonLat() ? "lat" : "y", position.y()));
    }

    /** The height of the eye or the antenna above the ground, in place of any altitude. */
    public Mast withHeight(double metres) {
        return with(fields -> fields.put("height", metres).remove("altitude"));
    }

    /** The height of the eye or the antenna above sea level, in place of any height above the ground. */
    public Mast withAltitude(double metres) {
        return with(fields -> fields.put("altitude", metres).remove("height"));
    }

    /** The height of its targets above the ground. */
    public Mast withTargetHeight(double metres) {
        return with(fields -> fields.put("target_height", metres));
    }

    /** Its range. */
    public Mast withRadius(double metres) {
        return with(fields -> fields.put("radius", metres));
    }

    /** Nearer ground is not covered, but still blocks. */
    public Mast withMinRadius(double metres) {
        return with(fields -> fields.put("min_radius", metres));
    }

    /** It looks only from one bearing clockwise to another, from true north: 315 to 45 looks north. */
    public Mast withAzimuths(double from, double to) {
        return with(fields -> fields.put("azimuth_from", from).put("azimuth_to", to));
    }

    /** It looks only between two angles above the horizontal, from -90 to 90. */
    public Mast withPitches(double min, double max) {
        return with(fields -> fields.put("pitch_min", min).put("pitch_max", max));
    }

    /** Its transmitter's power in dBm. The radio's limit moves by the difference, so the radio must have a power. */
    public Mast withPower(double dbm) {
        return with(fields -> fields.put("power", dbm));
    }

    /** Its antenna's gain in dBi. The radio's limit moves by the difference, so the radio must have a power. */
    public Mast withAntennaGain(double dbi) {
        return with(fields -> fields.put("antenna_gain", dbi));
    }

    /** Its own limit on the path loss, in dB. */
    public Mast withMaxLoss(double decibels) {
        return with(fields -> fields.put("max_loss", decibels));
    }

    /**
     * Its antenna's beam: the bearing from true north, and the width at half the power. By sight, a mast with no
     * {@linkplain #withAzimuths azimuths} sees half that width to each side.
     */
    public Mast withBeam(double azimuth, double beamwidth) {
        return with(fields -> fields.put("azimuth", azimuth).put("beamwidth", beamwidth));
    }

    /** How far its beam points below the horizontal. Without a tilt, the antenna is alike at every elevation. */
    public Mast withTilt(double degrees) {
        return with(fields -> fields.put("tilt", degrees));
    }

    /** What it costs to build, above 0. Greedy picks by gain for cost. */
    public Mast withCost(double cost) {
        return with(fields -> fields.put("cost", cost));
    }

    /** Whether it is built already. Such a site is in every plan, may stand anywhere, and counts against no limit. */
    public Mast withExisting(boolean existing) {
        return with(fields -> fields.put("existing", existing));
    }

    /** Whether it is in every plan, as a new site that keeps the rules and counts against the limits. */
    public Mast withPinned(boolean pinned) {
        return with(fields -> fields.put("pinned", pinned));
    }

    /** Of the masts that share this name, a plan takes at most one. */
    public Mast withAlternativeGroup(String name) {
        return with(fields -> fields.put("alternative_group", requireNonNull(name)));
    }

    /** A text that is passed through to the plan's files. That of {@code "name"} labels the site in pictures. */
    public Mast withProperty(String name, String value) {
        return with(fields -> fields.withObjectProperty("properties").put(requireNonNull(name), requireNonNull(value)));
    }

    /** What tells it from the other candidates. */
    public String id() {
        return id;
    }

    /** Where it stands. */
    public Position position() {
        return event().position(true);
    }

    /** Its own height above the ground. It is empty if the mast has an altitude, or takes the plan's height. */
    public OptionalDouble height() {
        return fields().hasNonNull("height")
                ? OptionalDouble.of(event().sight(ANY_SIGHT).height())
                : OptionalDouble.empty();
    }

    /** What it costs to build: 1 unless it says otherwise. */
    public double cost() {
        return event().cost();
    }

    /** Whether it is built already. */
    public boolean isExisting() {
        return event().existing();
    }

    /** Whether it is pinned. */
    public boolean isPinned() {
        return event().pinned();
    }

    /** One of its properties, such as a site list's column that is no field. A nested value comes as JSON. */
    public Optional<String> property(String name) {
        return Optional.ofNullable(fields().path("properties").get(name))
                .filter(value -> !value.isNull())
                .map(value -> value.isValueNode() ? value.asText() : value.toString());
    }

    /** All its fields, as the JSON of a candidate event. */
    @Override
    public String toString() {
        return new String(json, UTF_8);
    }

    CandidateEvent event() {
        return CandidateEvent.parse(null, json);
    }

    CandidateRecord record(int partition, int offset) {
        return new CandidateRecord(null, json, partition, offset, 0);
    }

    private ObjectNode fields() {
        return Json.read(json, ObjectNode.class);
    }

    private Mast with(Consumer<ObjectNode> change) {
        ObjectNode fields = fields();
        change.accept(fields);
        return new Mast(fields);
    }
}
