package dev.vantage.pipeline;

import dev.vantage.event.Topic;
import java.io.Serializable;

/**
 * What the job remembers of the last record that it sent under one key of the sites or the tiles.
 *
 * @param hash of the content, without the revision
 * @param squareMetres that a tile covers
 */
record Mark(long revision, long hash, long squareMetres) {
    /** For a record whose content is not known, so that it is sent again or removed. */
    static final Mark UNKNOWN = new Mark(0, 0, 0);

    /** A record's topic and key. */
    record Key(Topic topic, String key) implements Serializable {}
}
