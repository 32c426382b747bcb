import { ElementFactory, type Field, FormGenerator, FormTheme, html, UserModel } from 'plugboard';
import { createTestApp } from 'plugboard/testing';

// Plugboard's own container, with an empty database in memory. `await using` closes it when the program ends.
await using app = await createTestApp();
const { container } = app;

// By constructor: a UserModel is complete from the moment it exists.
const customers = container.get(UserModel);
const susan = await customers.insert({ fname: 'Susan', lname: 'Norton', email: 'susan@example.com' });
console.log(`Customer ${susan.id} is ${susan.fname}`);

// By setter: the container makes a FormGenerator, and then sets `elementFactory` and `theme`.
const fields: Field[] = [{ type: 'submit', label: 'Buy' }];
const show = (step: string, form: FormGenerator): void => console.log(step, form.createForm(fields).getFormCode());

container.rebind(FormTheme).toConstantValue({ wrap: (element) => html`<p>${element}</p>` });
show('With a theme:', container.get(FormGenerator));

container.unbind(FormTheme);
show('With no theme:', container.get(FormGenerator));

// By hand, it is easy to forget a setter. This compiles, and fails only when the form is made.
const form = new FormGenerator();
try {
  show('Forgotten:', form);
} catch (error) {
  console.log('Forgotten:', (error as Error).message);
}
form.elementFactory = container.get(ElementFactory);
show('Remembered:', form);
