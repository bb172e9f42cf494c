package dev.vantage.terrain;

/** A rectangle of cells. The bottom row and the right column are excluded. */
public record Box(int top, int left, int bottom, int right) {
    public int rows() {
        return bottom - top;
    }

    public int cols() {
        return right - left;
    }

    public boolean overlaps(Box other) {
        return top < other.bottom && other.top < bottom && left < other.right && other.left < right;
    }

    /** The cells in both boxes, which must overlap. */
    public Box intersect(Box other) {
        return new Box(
                Math.max(top, other.top),
                Math.max(left, other.left),
                Math.min(bottom, other.bottom),
                Math.min(right, other.right));
    }

    /** The smallest box around both. */
    public Box union(Box other) {
        return new Box(
                Math.min(top, other.top),
                Math.min(left, other.left),
                Math.max(bottom, other.bottom),
                Math.max(right, other.right));
    }
}
