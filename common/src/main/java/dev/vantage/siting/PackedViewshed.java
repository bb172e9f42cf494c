package dev.vantage.siting;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.roaringbitmap.RoaringBitmap;

/** A viewshed in Roaring's portable form, as it travels and waits, with the number of its cells. */
public record PackedViewshed(byte[] bytes, long cells) {
    public static PackedViewshed of(RoaringBitmap viewshed) {
        ByteBuffer buffer =
                ByteBuffer.allocate(viewshed.serializedSizeInBytes()).order(ByteOrder.LITTLE_ENDIAN);
        viewshed.serialize(buffer);
        return new PackedViewshed(buffer.array(), viewshed.getLongCardinality());
    }

    public static RoaringBitmap unpack(byte[] bytes) {
        RoaringBitmap bitmap = new RoaringBitmap();
        try {
            bitmap.deserialize(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bitmap;
    }
}
