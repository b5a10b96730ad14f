import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javassist.CannotCompileException;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AnnotationDefaultAttribute;
import javassist.bytecode.ClassFile;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.MethodInfo;

/**
 * Writes a jar of the API as a user sees it, for japicmp to compare. Arguments: the jar, then folders of classes.
 *
 * <p>Merely excluding the internal packages would report a renamed internal base class as a break. So hidden types are
 * left out, and what a public type inherits from them is written as its own. The jar's classes cannot be run.
 */
final class Surface {
    private static final Set<String> NOT_IMPLEMENTED_BY_USERS = Set.of("dev.eces.core.spi.ControllerAccess");

    private final Map<String, ClassFile> types = new TreeMap<>();

    public static void main(String[] args) throws IOException, CannotCompileException {
        Surface surface = new Surface();
        for (String folder : List.of(args).subList(1, args.length)) {
            surface.read(Path.of(folder));
        }
        surface.write(Path.of(args[0]));
    }

    private void read(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder)) {
            List<Path> files =
                    tree.filter(file -> file.toString().endsWith(".class")).toList();
            if (files.isEmpty()) {
                throw new IOException("There is no class to compare in " + folder);
            }
            for (Path file : files) {
                try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
                    ClassFile type = new ClassFile(in);
                    types.put(type.getName(), type);
                }
            }
        }
    }

    private void write(Path jar) throws IOException, CannotCompileException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (ClassFile type : types.values()) {
                if (!isHidden(type.getName())) {
                    absorbHiddenSupertypes(type);
                    markOptionalMethods(type);
                    out.putNextEntry(new JarEntry(type.getName().replace('.', '/') + ".class"));
                    type.write(new DataOutputStream(out));
                }
            }
        }
    }

    private boolean isHidden(String name) {
        ClassFile type = types.get(name);
        if (type == null) {
            return false;
        }
        if (name.contains(".internal.")) {
            return true;
        }
        boolean nested = type.getInnerAccessFlags() != -1;
        return nested
                ? !isVisible(type.getInnerAccessFlags()) || isHidden(name.substring(0, name.lastIndexOf('$')))
                : !isVisible(type.getAccessFlags());
    }

    private void absorbHiddenSupertypes(ClassFile type) throws CannotCompileException {
        List<String> interfaces = new ArrayList<>(List.of(type.getInterfaces()));
        while (isHidden(type.getSuperclass())) {
            ClassFile base = types.get(type.getSuperclass());
            inherit(type, base);
            interfaces.addAll(List.of(base.getInterfaces()));
            type.setSuperclass(base.getSuperclass());
        }
        Set<String> shown = new LinkedHashSet<>();
        while (!interfaces.isEmpty()) {
            String name = interfaces.remove(0);
            if (isHidden(name)) {
                inherit(type, types.get(name));
                interfaces.addAll(List.of(types.get(name).getInterfaces()));
            } else {
                shown.add(name);
            }
        }
        type.setInterfaces(shown.toArray(String[]::new));
    }

    private static void inherit(ClassFile heir, ClassFile base) {
        for (FieldInfo field : base.getFields()) {
            if (isVisible(field.getAccessFlags())
                    && heir.getFields().stream().noneMatch(own -> own.getName().equals(field.getName()))) {
                FieldInfo copy = new FieldInfo(heir.getConstPool(), field.getName(), field.getDescriptor());
                copy.setAccessFlags(field.getAccessFlags());
                field.getAttributes().forEach(attribute -> copy.addAttribute(attribute.copy(heir.getConstPool(), null)));
                heir.addField2(copy);
            }
        }
        for (MethodInfo method : base.getMethods()) {
            boolean staysWithInterface = base.isInterface() && (method.getAccessFlags() & AccessFlag.STATIC) != 0;
            if (method.isMethod() && isVisible(method.getAccessFlags()) && !staysWithInterface) {
                inherit(heir, method);
            }
        }
    }

    private static void inherit(ClassFile heir, MethodInfo method) {
        // The compiler repeats the public methods of a package-private base class as bridges, which japicmp skips.
        heir.getMethods().removeIf(own -> isSame(own, method) && (own.getAccessFlags() & AccessFlag.BRIDGE) != 0);
        if (heir.getMethods().stream().noneMatch(own -> isSame(own, method))) {
            MethodInfo copy = new MethodInfo(heir.getConstPool(), method.getName(), method.getDescriptor());
            copy.setAccessFlags(method.getAccessFlags());
            method.getAttributes().forEach(attribute -> copy.addAttribute(attribute.copy(heir.getConstPool(), null)));
            heir.addMethod2(copy);
        }
    }

    /** A method that no user has to supply counts as a default method: it may be added, but not taken away. */
    private static void markOptionalMethods(ClassFile type) {
        for (MethodInfo method : type.getMethods()) {
            if (NOT_IMPLEMENTED_BY_USERS.contains(type.getName())
                    || method.getAttribute(AnnotationDefaultAttribute.tag) != null) {
                method.setAccessFlags(AccessFlag.clear(method.getAccessFlags(), AccessFlag.ABSTRACT));
            }
        }
    }

    private static boolean isSame(MethodInfo one, MethodInfo other) {
        return one.getName().equals(other.getName()) && one.getDescriptor().equals(other.getDescriptor());
    }

    private static boolean isVisible(int flags) {
        return AccessFlag.isPublic(flags) || AccessFlag.isProtected(flags);
    }
}
