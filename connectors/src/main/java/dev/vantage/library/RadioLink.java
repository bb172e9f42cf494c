package dev.vantage.library;

import dev.vantage.InputException;
import dev.vantage.radio.Carrier;
import dev.vantage.radio.LinkBudget;
import dev.vantage.radio.Polarization;
import dev.vantage.radio.Radio;
import dev.vantage.radio.RadioPreset;
import dev.vantage.viewshed.Sight;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A radio by which to plan: a cell is covered if the median path loss of ITU-R P.1812 to its target is within a limit. A
 * sight then gives the antennas' heights, of 1 m or more, the range, and the refraction, usually {@link #REFRACTION}.
 * Immutable.
 *
 * <p>The limit is given itself, or else follows from the link budget of the weaker direction:
 *
 * <pre>limit = power + antenna gain + target antenna gain - cable loss - sensitivity - margin</pre>
 *
 * <p>It must come to between 40 and 250 dB. A value that is out of range throws an {@link InputException} at once.
 */
public final class RadioLink {
    /** The refraction coefficient of a temperate land's air for radio: ΔN = 45. */
    public static final double REFRACTION = Radio.USUAL_REFRACTION;

    /** With no limit given, it has the highest, as a command that only reports losses does. */
    final Radio radio;

    /** The limit, if it was given itself. */
    private final @Nullable Double givenLimit;

    private RadioLink(Radio radio, @Nullable Double givenLimit) {
        this.radio = radio;
        this.givenLimit = givenLimit;
    }

    /**
     * A vertically polarized radio of 30 to 6,000 MHz, with no limit yet. It serves for profiles and losses. Viewsheds and plans need
     * {@link #withMaxLoss}, or else {@link #withPower} and {@link #withSensitivity}.
     */
    public static RadioLink of(double megahertz) {
        return new RadioLink(
                new Radio(new Carrier(megahertz, Polarization.VERTICAL), LinkBudget.ofMaxLoss(LinkBudget.MAX_LIMIT)),
                null);
    }

    /** A vertically polarized radio of 30 to 6,000 MHz, which covers up to a path loss in dB. */
    public static RadioLink of(double megahertz, double maxLoss) {
        return of(megahertz).withMaxLoss(maxLoss);
    }

    /** A preset such as {@code meshtastic-eu}, with the usual margin of 10 dB. */
    public static RadioLink preset(String name) {
        return new RadioLink(RadioPreset.named(name).radio(), null);
    }

    /** The same with horizontal polarization. */
    public RadioLink horizontal() {
        return with(new Carrier(megahertz(), Polarization.HORIZONTAL));
    }

    /** The same at another frequency. */
    public RadioLink withFrequency(double megahertz) {
        return with(new Carrier(megahertz, radio.carrier().polarization()));
    }

    /** The limit itself, in place of the link budget's. No margin is taken from it. */
    public RadioLink withMaxLoss(double decibels) {
        return with(budget -> budget.maxLoss = decibels);
    }

    /** The transmitter's power, from -50 to 90 dBm. */
    public RadioLink withPower(double dbm) {
        return with(budget -> budget.power = dbm);
    }

    /** The gain of a site's antenna, from -30 to 60 dBi. The usual one is 0. */
    public RadioLink withAntennaGain(double dbi) {
        return with(budget -> budget.antennaGain = dbi);
    }

    /** The gain of a target's antenna, from -30 to 60 dBi. The usual one is 0. */
    public RadioLink withTargetAntennaGain(double dbi) {
        return with(budget -> budget.targetAntennaGain = dbi);
    }

    /** The cable loss of both ends together, from 0 to 60 dB. The usual one is 0. */
    public RadioLink withCableLoss(double decibels) {
        return with(budget -> budget.cableLoss = decibels);
    }

    /** The weakest signal that the receiver can use, from -180 to -1 dBm. */
    public RadioLink withSensitivity(double dbm) {
        return with(budget -> budget.sensitivity = dbm);
    }

    /** What is kept in reserve, from 0 to 60 dB. The usual 10 hold in about nine places of ten. */
    public RadioLink withMargin(double decibels) {
        return with(budget -> budget.margin = decibels);
    }

    /** The frequency, in MHz. */
    public double megahertz() {
        return radio.carrier().megahertz();
    }

    /** The most path loss that covers a cell, in dB. Throws an {@link InputException} if the radio has no limit. */
    public double maxLoss() {
        checkHasLimit();
        return radio.budget().limit();
    }

    /**
     * The sight that the commands take for this radio, from the antennas' heights in metres. It has the usual refraction, and a
     * range of up to 100 km that suits the limit from a hill of 100 m. A summit reaches further.
     */
    public Sight sight(double height, double targetHeight) {
        checkHasLimit();
        double range = radio.suitableRange(new Sight(height, targetHeight, 1, REFRACTION));
        return new Sight(height, targetHeight, range, REFRACTION);
    }

    boolean hasLimit() {
        return givenLimit != null || radio.budget().maxLoss() == null;
    }

    void checkHasLimit() {
        if (!hasLimit()) {
            throw new InputException(
                    "the radio has no limit on the path loss. Call withMaxLoss on it, or withPower and withSensitivity.");
        }
    }

    /** A link budget while one of its parts is changed. */
    private final class Parts {
        @Nullable
        Double maxLoss = givenLimit;

        @Nullable
        Double power = radio.budget().power();

        double antennaGain = radio.budget().antennaGain();
        double targetAntennaGain = radio.budget().targetAntennaGain();
        double cableLoss = radio.budget().cableLoss();

        @Nullable
        Double sensitivity = radio.budget().sensitivity();

        double margin = radio.budget().margin();

        LinkBudget budget() {
            boolean unlimited = maxLoss == null && (power == null || sensitivity == null);
            return new LinkBudget(
                    unlimited ? Double.valueOf(LinkBudget.MAX_LIMIT) : maxLoss,
                    power,
                    antennaGain,
                    targetAntennaGain,
                    cableLoss,
                    sensitivity,
                    margin);
        }
    }

    private RadioLink with(Consumer<Parts> change) {
        Parts parts = new Parts();
        change.accept(parts);
        return new RadioLink(new Radio(radio.carrier(), parts.budget()), parts.maxLoss);
    }

    private RadioLink with(Carrier carrier) {
        return new RadioLink(new Radio(carrier, radio.budget()), givenLimit);
    }
}
