using System.Reflection;

namespace MaNotebooks.Browser;

/// <summary>What a <see cref="Checkpoint"/> must know of a type.</summary>
/// <param name="Fields">Those that can change, or can lead to something that does.</param>
/// <param name="IsPlain">Whether it is a number, or a struct of numbers.</param>
/// <param name="ReachesOutside">Whether part of its state is not in its fields, as with an open file or a task.</param>
internal sealed record TypeShape(FieldInfo[] Fields, bool IsPlain, bool ReachesOutside)
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<Type, TypeShape> Known = [];

    public static TypeShape Of(Type type)
    {
        if (!Known.TryGetValue(type, out TypeShape? shape))
            Known[type] = shape = type.IsPrimitive || type.IsPointer ? new([], true, false) : OfComposite(type);
        return shape;
    }

    private static TypeShape OfComposite(Type type)
    {
        FieldInfo[] all = [.. Ancestry(type).SelectMany(level => level.GetFields(OwnFields))];
        bool hasHandle = all.Any(field => field.FieldType == typeof(nint) || field.FieldType.IsPointer);
        bool isConcurrent = type is { IsClass: true, Namespace: "System.Threading" or "System.Threading.Tasks" };
        if (hasHandle || isConcurrent)
            return new([], IsPlain: false, ReachesOutside: true);

        static bool HoldsNumbers(FieldInfo field) => field.FieldType.IsValueType && Of(field.FieldType).IsPlain;
        FieldInfo[] changeable = [.. all.Where(field => !(field.IsInitOnly && HoldsNumbers(field)))];
        return new(changeable, IsPlain: type.IsValueType && all.All(HoldsNumbers), ReachesOutside: false);
    }

    private static IEnumerable<Type> Ancestry(Type? type) => type is null ? [] : Ancestry(type.BaseType).Append(type);
}
