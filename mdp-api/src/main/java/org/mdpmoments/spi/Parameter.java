package org.mdpmoments.spi;

/**
 * A value that the user may set for a model or a policy, as in {@code --const days=70}.
 *
 * @param name letters, digits and underscores, starting with no digit
 * @param defaultValue as the user would type it
 */
public record Parameter(String name, String defaultValue, String description) {
    @Override
    public String toString() {
        return name + "=" + defaultValue + (description.isEmpty() ? "" : " (" + description + ")");
    }
}
