import { ContainerModule } from 'inversify';
import { NavLink, ReadinessCheck, Route } from 'plugboard';
import { NoteApiController } from './note-api-controller.js';
import { NoteModel } from './note-model.js';
import { NotePageController } from './note-page-controller.js';
import { routes } from './note-routes.js';
import { NoteStore } from './note-store.js';
import { TypeOrmNoteStore } from './typeorm-note-store.js';

export const notesModule = new ContainerModule(({ bind }) => {
  bind(NoteStore).to(TypeOrmNoteStore); // a test rebinds this token to a mock
  bind(NoteModel).toSelf();
  bind(NotePageController).toSelf();
  bind(NoteApiController).toSelf();
  bind(NavLink).toConstantValue({ label: 'Notes', href: '/' });
  // /readyz answers 503 while this function fails.
  bind(ReadinessCheck).toResolvedValue((store: NoteStore) => () => store.list(0, 1), [NoteStore]);
  for (const route of routes) bind(Route).toConstantValue(route);
});
