package org.mdpmoments.app;

/** The version that the build stamped on a module. */
final class Version {
    private Version() {}

    static String current() {
        return of(Main.class);
    }

    static String of(Class<?> type) {
        Module module = type.getModule();
        String version = module.isNamed()
                ? module.getDescriptor().rawVersion().orElse(null)
                : type.getPackage().getImplementationVersion();
        return version == null ? "unknown" : version;
    }
}
