package dev.vantage.map;

import dev.vantage.viewshed.Algorithm;
import dev.vantage.viewshed.Model;
import dev.vantage.viewshed.Sight;
import java.nio.file.Path;

/**
 * What it takes to compute viewsheds as a plan's job does.
 *
 * @param store on this machine
 * @param fingerprint of the job's terrain
 * @param sight of a candidate that states none
 */
public record Basis(Path store, String fingerprint, Sight sight, Algorithm algorithm, Model model) {}
