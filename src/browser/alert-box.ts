// A module runs once however often the page names it, so this serves every AlertBox on the page.
for (const box of document.querySelectorAll<HTMLElement>('[data-alert]')) alert(box.dataset.alert);
