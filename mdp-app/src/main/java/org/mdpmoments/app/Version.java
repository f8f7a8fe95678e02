package org.mdpmoments.app;

/** The version that the build stamped on this module. */
final class Version {
    private Version() {}

    static String current() {
        Module module = Version.class.getModule();
        String version = module.isNamed()
                ? module.getDescriptor().rawVersion().orElse(null)
                : Version.class.getPackage().getImplementationVersion();
        return version == null ? "unknown" : version;
    }
}
