.PHONY: pictures

pictures: site node_modules ## redraw the pictures of the page in docs/images
	node web/e2e/pictures.js docs/images
