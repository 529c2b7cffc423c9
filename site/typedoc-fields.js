import { Comment, CommentTag, Converter, ReflectionKind } from 'typedoc';

/** @type {(field: import('typedoc').DeclarationReflection) => import('typedoc').CommentDisplayPart[]} */
const itemOf = ({ name, comment }) => [
  { kind: 'text', text: '- ' },
  { kind: 'code', text: `\`${name}\`` },
  { kind: 'text', text: ': ' },
  ...(comment?.summary ?? []).map((part) => ({ ...part, text: part.text.replaceAll('\n', ' ') })),
  { kind: 'text', text: '\n' },
];

/**
 * A TypeDoc plugin that lists the comments on the fields of a component, a store or an event. The fields are in a type
 * argument, of which TypeDoc shows only the types.
 * @param {import('typedoc').Application} application
 * @returns {void}
 */
export function load({ converter }) {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const variable of project.getReflectionsByKind(ReflectionKind.Variable)) {
      if (!variable.isDeclaration() || variable.type?.type !== 'reference') continue;
      const fields = (variable.type.typeArguments ?? [])
        .flatMap((type) => (type.type === 'reflection' ? type.declaration.getProperties() : []))
        .filter(({ comment }) => comment?.summary.length);
      if (fields.length === 0) continue;
      (variable.comment ??= new Comment()).blockTags.push(new CommentTag('@fields', fields.flatMap(itemOf)));
    }
  });
}
