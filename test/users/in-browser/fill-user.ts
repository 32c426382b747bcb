export async function fillUser(page, { fname, lname, email }) {
  await page.getByLabel('First name').fill(fname);
  await page.getByLabel('Last name').fill(lname);
  await page.getByLabel('Email address').fill(email);
}
