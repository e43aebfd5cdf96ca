using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Compiling;

/// <summary>Pairs the values of an initialiser with the elements of an array. Inner braces may be left out, as in C.</summary>
internal sealed class InitializerLayout
{
    private readonly List<(int Offset, CType Type, Expression Value)> parts = [];

    /// <summary>Each part is a single value, or a string for an array of characters.</summary>
    public static List<(int Offset, CType Type, Expression Value)> Flatten(CType type, Expression initializer)
    {
        var layout = new InitializerLayout();
        layout.FillWhole(type, 0, initializer);
        return layout.parts;
    }

    /// <summary>The length of an array that is declared with "[]".</summary>
    public static int CountElements(CType element, Expression initializer) => TextFor(element, initializer) is StringLiteral text
        ? text.Bytes.Length + 1
        : new InitializerLayout().FillElements(element, int.MaxValue, 0, ItemsOf(initializer));

    /// <summary>The string that fills an array of <paramref name="element"/>, if that is what the value is.</summary>
    private static StringLiteral? TextFor(CType? element, Expression value) => element?.Kind is TypeKind.Char or TypeKind.UChar
        ? (value is InitializerList { Items: [Expression only] } ? only : value) as StringLiteral
        : null;

    private static Queue<Expression> ItemsOf(Expression initializer) =>
        new((initializer as InitializerList)?.Items ?? throw initializer.At.Error("an array takes its values in braces"));

    private static InputException TooMany(Expression at, int room) => at.At.Error($"too many values: there is room for {room}");

    private void FillWhole(CType type, int offset, Expression initializer)
    {
        (CType element, int length) = type.IsArray ? (type.Element!, type.Length) : (type, 1);
        if (type.IsArray && TextFor(element, initializer) is StringLiteral text)
        {
            parts.Add((offset, type, text.Bytes.Length <= length ? text : throw TooMany(text, length)));
        }
        else if (type.IsArray || initializer is InitializerList)
        {
            Queue<Expression> items = ItemsOf(initializer);
            FillElements(element, length, offset, items);
            if (items.TryPeek(out Expression? extra))
            {
                throw TooMany(extra, length);
            }
        }
        else
        {
            parts.Add((offset, type, initializer));
        }
    }

    private int FillElements(CType element, int length, int offset, Queue<Expression> items)
    {
        int count = 0;
        for (; count < length && items.TryPeek(out Expression? item); count++, offset += element.Size)
        {
            if (element.IsArray && item is not InitializerList && TextFor(element.Element, item) == null)
            {
                FillElements(element.Element!, element.Length, offset, items);
            }
            else
            {
                FillWhole(element, offset, items.Dequeue());
            }
        }

        return count;
    }
}
